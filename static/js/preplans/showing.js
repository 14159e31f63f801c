// @ts-check
// A preplan's plan, to look at.
import { Editor } from "../plan/editor.js";

new Editor(document.querySelector(".preplan-drawing"));
