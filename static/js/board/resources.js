// @ts-check
import "../map/surroundings.js";
import "../requests/special-call.js";
import "../units/unit-card.js";
import "../water/worksheet.js";
