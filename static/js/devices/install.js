// What needs HTTPS, or localhost: the home screen's icon, and the service worker.
import { make } from "../page.js";

export const canInstall = isSecureContext && "serviceWorker" in navigator;

/** Resolves to whether the worker was taken. A certificate that was only clicked past is refused here. */
export async function install() {
  if (!canInstall) return false;
  document.head.append(
    make("link", { rel: "manifest", href: "/manifest.webmanifest" }),
    make("link", { rel: "apple-touch-icon", href: new URL("../../icons/192.png", import.meta.url) }),
  );
  return navigator.serviceWorker.register("/worker.js").then(Boolean, () => false);
}
