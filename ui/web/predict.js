// Predict mode: before a round is shown, the learner names its case and, for Cases 2 and 3, finds an S.

class Question {
  constructor(lesson, at, redraw, answered) {
    Object.assign(this, { lesson, at, redraw, answered, frame: lesson.frames[at], guess: [], feedback: "" });
  }

  chooseCase(number) {
    this.feedback = this.frame.why_wrong[number - 1];
    if (this.feedback) return this.redraw();
    if (number === 1 || number === 4) return this.answered("Right.");
    this.spare = number - 2;
    return this.redraw();
  }

  toggle(v) {
    if (this.spare === undefined || this.lesson.placedAt[v] < this.at) return;
    this.feedback = this.lesson.inA.has(v) ? "" : `${this.lesson.names[v]} is in L. S is made of students in A, the squares.`;
    if (!this.feedback) this.guess = this.guess.includes(v) ? this.guess.filter((a) => a !== v) : [...this.guess, v];
    this.redraw();
  }

  check() {
    const around = this.lesson.neighbourhood(this.guess, this.at);
    const wanted = this.guess.length + this.spare;
    if (this.guess.length && around.length === wanted) {
      const same = String([...this.guess].sort()) === String([...this.frame.group].sort());
      return this.answered(same ? "Right." : "Right: that set works too. This run takes another.");
    }
    this.feedback = this.guess.length
      ? `Your S has ${this.guess.length}, so Case ${this.spare + 2} needs ${wanted} in N(S). But it has ${around.length} friends left: ${listed(around.map((v) => this.lesson.names[v]))}.`
      : "S must hold at least one student.";
    return this.redraw();
  }

  parts() {
    const skip = button("Show me", () => this.answered(""));
    const feedback = el("p", { className: "df-wrong", role: "status" }, this.feedback);
    if (this.spare === undefined) {
      const cases = [1, 2, 3, 4].map((number) => button(`Case ${number}`, () => this.chooseCase(number)));
      return [el("h3", {}, "Which case comes next?"), div("df-controls", cases, skip), feedback];
    }
    const members = this.lesson.waiting(this.lesson.tutte, this.at).map((v) =>
      button(this.lesson.names[v], () => this.toggle(v), { "aria-pressed": this.guess.includes(v) }));
    const check = button("Check", () => this.check(), { className: "df-primary" });
    return [el("h3", {}, `Right, Case ${this.spare + 2}. Now click the members of a set S.`), div("df-controls", check, skip, members), feedback];
  }
}
