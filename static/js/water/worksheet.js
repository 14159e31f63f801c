// The worksheet's fields save themselves on being left, so Enter leaves them.
import { on } from "../page.js";

on("keydown", "#sheet-water [data-saves-itself] input", (field, event) => {
  if (event.key === "Enter" && !event.isComposing) field.blur();
});
