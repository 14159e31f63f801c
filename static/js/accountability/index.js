import "./mayday.js";
import "./members.js";
import "./several.js";
import "./settling.js";
import "./sound.js";
