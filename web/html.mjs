// The site's three HTML files, which differ only in how they get their script.

import { createHash } from "node:crypto";

const icon =
  "data:image/svg+xml," +
  encodeURIComponent(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 26 26">' +
      '<path fill="#b9bdc7" d="M0 0h8v8H0zM9 0h8v8H9zM18 0h8v8h-8z"/>' +
      '<path fill="#3d5fe0" d="M9 9h8v8H9zM18 9h8v8h-8zM18 18h8v8h-8z"/></svg>',
  );

/**
 * The policy lets the browser itself keep the promise that nothing is sent anywhere.
 *
 * @param {string} form
 * @param {string} scriptSource
 * @param {string} scriptTag
 * @returns {string}
 */
function document(form, scriptSource, scriptTag) {
  const policy = [
    "default-src 'none'",
    `script-src ${scriptSource} 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="description" content="Shrink a QUBO without losing its optimum. Files stay on your device.">
<title>qpro: a QUBO preprocessor</title>
<link rel="icon" href="${icon}">
</head>
<body data-form="${form}">
<noscript>qpro computes in your browser, so it needs JavaScript.</noscript>
${scriptTag}
</body>
</html>
`;
}

/**
 * @param {"page" | "iframe"} form
 * @returns {string}
 */
export function linkedPage(form) {
  // Browsers disagree on whether 'self' covers a page opened from disk.
  return document(form, "'self' file:", '<script src="qpro-page.js"></script>');
}

/**
 * @param {string} script
 * @returns {string}
 */
export function selfContainedPage(script) {
  if (/<\/script|<!--|\r|\0/i.test(script)) throw new Error("The script cannot stand inside HTML.");
  const hash = createHash("sha256").update(script).digest("base64");
  return document("alone", `'sha256-${hash}'`, `<script>${script}</script>`);
}
