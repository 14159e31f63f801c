import "./briefing.js";
import "./organization.js";
import "../scene/places.js";
import "./reminder.js";
import "../reports/sheets.js";
