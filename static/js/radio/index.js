// The radio line.
import "./field.js";
import "./keys.js";
