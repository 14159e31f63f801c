// @ts-check
// What an iPad or iPhone does differently, and offers no way to test for.

/** Every browser on an iPad is Safari underneath. */
export const isSafari = () => navigator.vendor.startsWith("Apple");
/** An iPad calls itself a Mac, but no Mac has a touch screen. */
export const isIos = () => isSafari() && navigator.maxTouchPoints > 0;
export const isOnHomeScreen = () =>
  /** @type {any} */ (navigator).standalone === true || matchMedia("(display-mode: standalone)").matches;

/** Before iOS 18.4 a home-screen app is granted the lock, and sleeps anyway. One that gives no version is doubted. */
export function ignoresWakeLock() {
  if (!isIos() || !isOnHomeScreen()) return false;
  const { userAgent } = navigator;
  const [, major, minor] = /Version\/(\d+)\.(\d+)/.exec(userAgent) ?? / OS (\d+)_(\d+)/.exec(userAgent) ?? [];
  return !(Number(major) * 100 + Number(minor) >= 1804);
}
