/** The dashboard's button that downloads a backup of the log. */

import { getBackup } from "./api.js";
import { find, setText } from "./dom.js";

/** The browser needs the bytes until it has saved them, which it does not tell. */
const KEPT_MILLIS = 600_000;

export function connectBackup() {
  const button = find("backup", HTMLButtonElement);
  button.addEventListener("click", async () => {
    button.disabled = true;
    setText("backup-note", "Copying the log; a long one takes a while.");
    try {
      const { name, bytes } = await getBackup();
      const href = URL.createObjectURL(bytes);
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLIS);
      setText("backup-note", `${name}: ${(bytes.size / 1e6).toFixed(1)} MB.`);
    } catch (failure) {
      setText("backup-note", `No backup. ${failure instanceof Error ? failure.message : failure}`);
    } finally {
      button.disabled = false;
    }
  });
}
