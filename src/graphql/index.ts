export { startGraphqlHttp } from "./http.js";
export { serveGraphqlSockets } from "./websocket.js";
