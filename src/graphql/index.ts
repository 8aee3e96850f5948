export { formatError } from "./errors.js";
export { applyRateLimits, startGraphqlHttp } from "./http.js";
export { serveGraphqlSockets } from "./websocket.js";
