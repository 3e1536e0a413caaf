import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installDebianPackages } from "./tools.js";
import { requireTool } from "./versions.js";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const findChromium = () =>
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

/** Installs Debian's Chromium unless there is one. */
export function installChromium(): void {
  if (!findChromium()) installDebianPackages("chromium");
}

/** Playwright's handle on a Chromium that reaches only 127.0.0.1. */
export const launchChromium = () =>
  requireTool("playwright-core").chromium.launch({ executablePath: findChromium(), args: OFFLINE });
