import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { siteFolder } from "./programs.js";

const subPath = "/courses/qubo/";
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A static host on a free local port: the site under a sub-path, and whatever a test publishes. */
export async function startServer() {
  const published = new Map();
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const file =
      path.startsWith(subPath) && join(siteFolder, path.slice(subPath.length) || "index.html");
    const body = published.get(path)?.body ?? (file && (await readFile(file).catch(() => false)));
    response.writeHead(body === false ? 404 : 200, {
      "content-type": `${types[extname(file || path)] ?? "text/plain"}; charset=utf-8`,
      ...published.get(path)?.headers,
    });
    response.end(body || "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    url: origin + subPath,
    publish(path, body, headers = {}) {
      published.set(path, { body, headers });
      return origin + path;
    },
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
}
