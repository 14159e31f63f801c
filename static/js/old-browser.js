// @ts-check
// A browser that is too old draws the board, but runs none of it. This says so, in syntax that any browser can parse.
(function () {
  function isNewEnough() {
    try {
      return (
        new RegExp("(?<=a)b").test("ab") &&
        "toSorted" in Array.prototype &&
        "timeout" in AbortSignal &&
        CSS.supports("selector(:has(a))") &&
        matchMedia("(width >= 0px)").matches
      );
    } catch (_unknownHere) {
      return false;
    }
  }

  /** @param {HTMLElement} notice */
  function show(notice) {
    notice.className = "too-old-notice";
    notice.setAttribute("role", "alert");
    notice.textContent =
      "This browser is too old for Command Board. It cannot record anything, not even a MAYDAY. " +
      "Use another device, or paper. The board needs iOS, iPadOS or Safari 16.4, Chrome or Edge 112, " +
      "or Firefox 121, or anything later.";
    document.body.insertBefore(notice, document.body.firstChild);
  }

  if (isNewEnough()) return;
  document.documentElement.className += " too-old";
  document.addEventListener("DOMContentLoaded", function () {
    show(document.createElement("p"));
  });
})();
