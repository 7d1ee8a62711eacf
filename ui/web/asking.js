// What comes back from ui/browser/answering.py, on either host.

/**
 * The answer itself. A refusal is thrown, as an error whose message is for the user.
 * @param {string} json
 */
export function opened(json) {
  const { answer, problem } = JSON.parse(json);
  if (problem !== undefined) {
    throw new Error(problem);
  }
  return answer;
}
