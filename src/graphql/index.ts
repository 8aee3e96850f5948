export { formatError } from "./errors.js";
export { startGraphqlHttp } from "./http.js";
export { serveGraphqlSockets } from "./websocket.js";
