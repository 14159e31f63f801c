// @ts-check
// On iOS the keyboard covers the page and pans it, which takes MAYDAY and the alerts off the top of the screen.
// So the board is fitted to the part that can still be seen. Android shrinks the page by itself.

// Below this, a phone's header leaves no room to type.
const CRAMPED = 560;
let fittedTo = 0;

function fit() {
  const { height, offsetTop, scale } = visualViewport;
  const { body, documentElement, activeElement } = document;
  // A view that the user has pinched is theirs to move.
  const covered = scale < 1.01 && documentElement.clientHeight - height > 1;
  const typing = Boolean(activeElement?.matches("input, textarea"));
  body.classList.toggle("above-keyboard", covered);
  body.classList.toggle("cramped", typing && height < CRAMPED);
  body.style.top = covered ? `${offsetTop}px` : "";
  body.style.height = covered ? `${height}px` : "";
  if (typing && height !== fittedTo) activeElement.scrollIntoView({ block: "nearest" });
  fittedTo = height;
}

export function stayAboveKeyboard() {
  for (const type of ["resize", "scroll"]) visualViewport.addEventListener(type, fit);
  fit();
}
