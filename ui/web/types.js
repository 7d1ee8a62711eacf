// The shapes that Python sends (core/pictures/model.py and lesson/model.py), and those it reads (ui/browser/events.py).

/**
 * @typedef {keyof typeof import("./palette.js").COLOURS} Tone
 * @typedef {keyof typeof import("./palette.js").LOOKS} Look
 * @typedef {Tone | Look | "ring" | "envious" | "faded"} Sign
 * @typedef {"below" | "above" | "left" | "right"} Side
 * @typedef {{ x: number, y: number }} Point
 * @typedef {{ left: number, top: number, right: number, bottom: number }} Area
 * @typedef {number | string} Id
 * @typedef {{ ink: string, paper: string, font: string }} Theme
 */

/**
 * A student, an empty bed, a room, or a crowd drawn as one shape.
 * @typedef {object} SceneNode
 * @property {Id} id
 * @property {number} x
 * @property {number} y
 * @property {string} label
 * @property {string} title
 * @property {Tone} [tone]
 * @property {number} [radius]
 * @property {Side} [side]
 * @property {boolean} [ring]
 * @property {boolean} [envious]
 * @property {string} [badge]
 * @property {boolean} [hollow]
 * @property {boolean} [faded]
 * @property {number[]} [members]
 * @property {number} [room]
 * @property {string} [name]
 * @property {number} [twin_of]
 * @property {[left: number, top: number, right: number, bottom: number]} [cell]
 */

/**
 * @typedef {object} Box
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {string} label
 * @property {Tone} [tone]
 * @property {string} [aside]
 * @property {boolean} [label_at_foot]
 * @property {number} [indent]
 * @property {boolean} [dashed]
 */

/**
 * @typedef {{ from: Id, to: Id, look: Look, bend?: number, weight?: number, label?: string }} Edge
 * @typedef {[sign: Sign, meaning: string]} LegendEntry
 */

/**
 * @typedef {object} Scene
 * @property {string} view
 * @property {SceneNode[]} nodes
 * @property {Edge[]} edges
 * @property {Box[]} boxes
 * @property {LegendEntry[]} legend
 * @property {string} description
 * @property {string} note
 * @property {string} hint
 * @property {number} [least_scale]
 * @property {Scene | null} turned
 */

/**
 * @typedef {"friends" | "pieces" | "parts" | "star" | "rooms"} ViewName
 * @typedef {Partial<SceneNode> & { inside?: number }} Mark
 * @typedef {[title: string, happens: string, whyNow: string, noEnvy: string, terms: string]} Told
 * @typedef {[title: string, at: number]} Chapter
 * @typedef {"thin" | "case4-first" | "example"} Offer
 * @typedef {{ name: string, worth: string, given: boolean }} RankedRoom
 * @typedef {{ who: string, rooms: RankedRoom[] }} Ranking
 * @typedef {{ number: number, asked: string, options: string[], taken: number }} Choice
 */

/**
 * @typedef {object} Frame
 * @property {Told} told
 * @property {string} line
 * @property {ViewName} view
 * @property {string} overview
 * @property {Record<Id, Mark>} marks
 * @property {[number, number, Look][]} lines
 * @property {LegendEntry[]} legend
 * @property {number[]} subjects
 * @property {Scene | null} picture
 * @property {Offer | null} offer
 * @property {[room: number, first: number, second: number][]} placed
 * @property {Ranking[]} rankings
 * @property {Choice[]} choices
 * @property {number[]} group
 * @property {number[]} neighbours
 * @property {string} hall
 * @property {(string | null)[]} why_wrong
 */

/**
 * @typedef {object} LessonData
 * @property {string} name
 * @property {number} start
 * @property {string} warning
 * @property {string[]} names
 * @property {string[]} labels
 * @property {number} students
 * @property {[number, number][]} edges
 * @property {number[]} mate
 * @property {number[]} tutte
 * @property {number[]} lone
 * @property {Record<number, string>} rooms
 * @property {string[]} reasons
 * @property {Record<ViewName, LegendEntry[]>} legends
 * @property {Partial<Record<ViewName, Scene>>} views
 * @property {Partial<Record<string, Scene>>} overviews
 * @property {Record<string, string>} pseudocode
 * @property {Partial<Record<string, [text: string, until: number]>>} plain_code
 * @property {Chapter[]} chapters
 * @property {Frame[]} frames
 */

/**
 * @typedef {{ do: "add", x: number, y: number }
 *   | { do: "move", id: Id, x: number, y: number }
 *   | { do: "rename", id: Id, name: string }
 *   | { do: "delete" | "look" | "open", id: Id }
 *   | { do: "tie" | "untie", a: Id, b: Id }
 *   | { do: "select", student: Id }
 *   | { do: "swap", student: Id, room: SceneNode["room"], other: Id | null }
 *   | { do: "try", student: string, room: string | null, other: string | null, bed: string | null }
 *   | { do: "learn" }
 *   | { do: "choose", decision: number, option: number }
 *   | { do: "offer", offer: Offer }} Message
 * @typedef {(message: Message) => void} Send
 */

/**
 * The way to Python, which an exported lesson lacks. A message changes what the host holds, and is heard only if it is
 * `listening`. A request changes nothing, and is answered by ui/browser/answering.py.
 * @typedef {{ ask: string } & Record<string, unknown>} Request
 * @typedef {(request: Request) => Promise<ReturnType<typeof JSON.parse>>} Ask
 * @typedef {{ send: Send, ask: Ask, listening: boolean }} Server
 */

/**
 * The board, from core/pictures/board.py; and its options, from ui/panels/rooms/board.py.
 * @typedef {{ id: string, name: string, short: string, also: string[],
 *   gender: number | null, marks: string }} Resident
 * @typedef {{ id: string, letter: string, resident: number | null, why_offline: string | null }} LetteredBed
 * @typedef {{ id: string, number: string, suite: string, marks: string, beds: number, residents: number[],
 *   lettered: LetteredBed[] }} Door
 * @typedef {{ name: string, floors: { name: string, rooms: Door[] }[] }} Building
 * @typedef {{ students: Resident[], halls: Building[], waiting: number[] | null,
 *   genders: { name: string, letter: string, tone: string }[], legend: [string, string][] }} BoardScene
 * @typedef {{ selected: string | null, costs: Record<string, string>, tried: string | null, triedBed: string | null,
 *   movable: boolean }} BoardOptions
 */

/**
 * What Streamlit gives a component. `data` is built in ui/components/canvas.py.
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {{ widget: "editor" | "rooms" | "overview" | "player" | "board" | "learn", scene: string, options: ReturnType<typeof JSON.parse>,
 *   height: string, listening: boolean, seen: number, answers: [number: number, json: string][] }} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

export {};
