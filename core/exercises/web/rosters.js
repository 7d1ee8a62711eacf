// Marks the questions about Pareto envy. Every room is a full double.

/** @import { Answer, Housing, Verdict } from "./types" */
/** @typedef {{ student: number, other: number, isEnvy: boolean, gains: string }} Bed What `other`'s bed would give. */

/** @param {Housing} housing @param {Answer} named whom each student is said to envy @returns {Verdict} */
export function markEnvy(housing, named) {
  const { names } = housing;
  const beds = bedsElsewhere(housing);
  const mistakes = beds.filter((bed) => bed.isEnvy !== named[bed.student].includes(bed.other));
  if (!mistakes.length) {
    return { mark: "right", reasons: ["You named every case of envy, and no others."] };
  }
  if (!named.flat().length) {
    return { mark: "blank", reasons: ["Someone here is envious. Tick at least one name."] };
  }
  const reasons = mistakes.map(({ student, other, isEnvy, gains }) =>
    isEnvy
      ? `You missed that ${names[student]} envies ${names[other]}. ${gains}`
      : `${names[student]} does not envy ${names[other]}. ${gains}`,
  );
  return { mark: "wrong", reasons };
}

/** @param {Housing} housing @param {Answer} members who lives in each room @returns {Verdict} */
export function markRoster(housing, members) {
  const { names } = housing;
  const roomOf = names.map((_, student) => members.findIndex((room) => room.includes(student)));
  const envied = bedsElsewhere({ ...housing, roomOf }).filter((bed) => bed.isEnvy);
  if (!envied.length) {
    return { mark: "right", reasons: ["Nobody could get both a better room and better company. Your roster is PEF."] };
  }
  const reasons = envied.map(({ student, other, gains }) => `${names[student]} envies ${names[other]}. ${gains}`);
  return { mark: "wrong", reasons };
}

/** For each student, every bed of every other room. @param {Housing} housing */
function bedsElsewhere(housing) {
  const { roomOf } = housing;
  const students = [...roomOf.keys()];
  return students.flatMap((student) =>
    students.filter((other) => roomOf[other] !== roomOf[student]).map((other) => bedOf(housing, student, other)),
  );
}

/** @param {Housing} housing @param {number} student @param {number} other @returns {Bed} */
function bedOf({ names, friends, rooms, values, roomOf }, student, other) {
  /** What the student has in the bed of `owner`. @param {number} owner */
  const place = (owner) => {
    const room = roomOf[owner];
    const mate = roomOf.findIndex((one, person) => one === room && person !== owner);
    const value = values[student][room];
    const hasFriend = friends[student].includes(mate);
    const words = `${rooms[room]} (worth ${value}) with ${names[mate]} (${hasFriend ? "a friend" : "not a friend"})`;
    return { value, hasFriend, words };
  };
  const now = place(student);
  const there = place(other);
  const isRoomBetter = there.value > now.value;
  const isCompanyBetter = there.hasFriend && !now.hasFriend;
  const gains =
    `${names[student]} would go from ${now.words} to ${there.words}: ` +
    `${isRoomBetter ? "a better" : "no better"} room, and ${isCompanyBetter ? "better" : "no better"} company.`;
  return { student, other, isEnvy: isRoomBetter && isCompanyBetter, gains };
}
