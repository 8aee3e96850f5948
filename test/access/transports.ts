import { connect } from "node:net";
import { io } from "socket.io-client";
import { onTestFinished } from "vitest";
import WebSocket from "ws";
import { PROTOCOL_VERSION } from "../../src/protocol/index.js";

/** "OK", or the code with which it failed. */
export const outcomeOf = (attempt: Promise<unknown>): Promise<string> =>
  attempt.then(
    () => "OK",
    (error) => error.code ?? Promise.reject(error),
  );

export function post(url: string, token: string | undefined, body: unknown, headers: object = {}) {
  return fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }), ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
}

/** Sends a query over one connection, any number of times, without waiting for an answer. */
export function rawPosts(url: string, token: string, query: string, times = 1) {
  const body = JSON.stringify({ query });
  const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  const headers = [
    "Host: x",
    `Authorization: Bearer ${token}`,
    "Content-Type: application/json",
    `Content-Length: ${body.length}`,
  ];
  socket.write(["POST /graphql HTTP/1.1", ...headers, "", body].join("\r\n").repeat(times));
  return socket;
}

export const codeIn = (answer: any): string => answer.errors?.[0].extensions.code ?? "OK";

/** A graphql-ws connection, spoken by hand. `state` is "OK", or the reason for which it was closed. */
export async function graphqlSocket(url: string, token?: string, headers: Record<string, string> = {}) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws", { headers });
  onTestFinished(() => socket.terminate());
  const send = (message: object) => socket.send(JSON.stringify(message));
  const waiting = new Map<string | undefined, (message: any) => void>();
  socket.on("message", (data) => {
    const message = JSON.parse(String(data));
    waiting.get(message.id)?.(message);
  });
  const closed = new Promise<string>((resolve) => {
    socket.on("close", (code, reason) => resolve(String(reason) || String(code)));
    socket.on("unexpected-response", (_, { statusCode }) => resolve(`HTTP ${statusCode}`));
    socket.on("error", () => {});
  });
  socket.on("open", () => send({ type: "connection_init", payload: { authorization: `Bearer ${token ?? ""}` } }));
  const state = await Promise.race([closed, new Promise((resolve) => waiting.set(undefined, () => resolve("OK")))]);
  let count = 0;
  /** The first answer that is more than progress, shaped as over HTTP. A subscription stays open. */
  const ask = (query: string, variables?: object): Promise<any> => {
    const id = String(++count);
    const answered = new Promise((resolve) =>
      waiting.set(id, ({ type, payload }) => {
        if (type === "error") resolve({ errors: payload });
        else if (type === "next" && !payload.data?.answer?.progress) resolve(payload);
      }),
    );
    if (state === "OK") send({ id, type: "subscribe", payload: { query, variables } });
    return Promise.race([answered, closed.then((code) => ({ errors: [{ extensions: { code } }] }))]);
  };
  return { socket, state, closed, ask, stop: (id: number) => send({ id: String(id), type: "complete" }) };
}

/** A Socket.IO connection, spoken by hand. `state` is "OK", or the code of the refusal. */
export async function liveSocket(url: string, auth: object, options: object = {}) {
  const socket = io(url, {
    auth: { protocol: PROTOCOL_VERSION, ...auth },
    transports: ["websocket"],
    forceNew: true,
    reconnection: false,
    ...options,
  });
  onTestFinished(() => void socket.disconnect());
  const heard: [event: string, payload: any][] = [];
  socket.onAny((event, payload) => heard.push([event, payload]));
  const closed = new Promise<string>((resolve) => socket.on("disconnect", resolve));
  const state = await new Promise<string>((resolve) => {
    socket.on("case:outline", () => resolve("OK"));
    socket.on("connect_error", (error: any) => resolve(error.data?.code ?? "REFUSED"));
  });
  const ask = async (event: string, request: unknown): Promise<string> =>
    state === "OK" ? ((await socket.emitWithAck(event, request)).error?.code ?? "OK") : state;
  const last = (event: string) => heard.findLast(([name]) => name === event)?.[1];
  return { socket, state, closed, heard, last, ask };
}
