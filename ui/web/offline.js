// Starts the player in an exported lesson.

import { widgetRoot } from "./dom.js";
import { Player } from "./player.js";

const lesson = JSON.parse(document.getElementById("lesson")?.textContent ?? "");
new Player(widgetRoot(document.querySelector("main") ?? document.body)).update(lesson);
