// A live dashboard of one case. docs/graphql.md says how to run it.
import { BirnamClient } from "birnam/client";
import { describeReason, showConnection, showUpdate } from "./view.js";

const UPDATES = `subscription ($caseId: ID!, $whatIf: WhatIfInput) {
  portfolio(caseId: $caseId, whatIf: $whatIf) {
    failure { message }
    result {
      status value bound provisional
      warnings { message }
      projects { project name outcome }
      breakdown { resources { name unit spend available } byArea { name value } }
      infeasibility { conflict { description } }
    }
  }
}`;

const REASON = `query ($caseId: ID!, $whatIf: WhatIfInput, $project: ID!) {
  explanations(caseId: $caseId, whatIf: $whatIf, projects: [$project]) {
    proven
    projects { selected loss opposite { status } preventedBy { description } }
  }
}`;

const OFFLINE = "The server cannot be reached, so this may be out of date. Trying again…";
const RETRY_MS = 3_000;

/** Shows the portfolio under a what-if, and every change to it, until the signal aborts. */
async function follow(client, whatIf, signal) {
  const { me } = await client.query("{ me { caseId } }", {}, { signal });
  const question = { caseId: me.caseId, whatIf };
  const explain = (project) =>
    client.query(REASON, { ...question, project }, { signal }).then(describeReason, (error) => error.message);

  const updates = client.subscribe(UPDATES, question, { onOffline: () => showConnection(OFFLINE) });
  signal.addEventListener("abort", () => updates.return());
  for await (const { portfolio } of updates) {
    showConnection("");
    showUpdate(portfolio, explain);
  }
}

/** A subscription reconnects by itself, but an error ends it. Only these two are worth another try. */
function keepFollowing(client, whatIf, signal) {
  follow(client, whatIf, signal).catch((error) => {
    if (signal.aborted) return;
    if (error.code === "UNAVAILABLE" || error.code === "RATE_LIMITED") {
      showConnection(OFFLINE);
      setTimeout(() => keepFollowing(client, whatIf, signal), RETRY_MS);
    } else {
      showConnection("");
      showUpdate({ failure: error });
    }
  });
}

function start(link) {
  const client = new BirnamClient({ url: link });
  let asking = new AbortController();
  keepFollowing(client, {}, asking.signal);

  document.querySelector("#what-if").addEventListener("submit", (event) => {
    event.preventDefault();
    const { value } = document.querySelector("#budget");
    asking.abort();
    asking = new AbortController();
    showConnection("Solving…");
    keepFollowing(client, value === "" ? {} : { budget: Number(value) }, asking.signal);
  });
}

// A browser sends nobody what follows `#`, so the link is in neither this page's files nor its server's log.
const link = decodeURIComponent(location.hash.slice(1));
if (link.startsWith("http")) start(link);
else showConnection("Add # and a viewer's link to the end of this page's address.");
addEventListener("hashchange", () => location.reload());
