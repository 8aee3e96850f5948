// Who may do what. Every field of the schema, and every socket event, must be named here.

export const INSIDERS = ["administrator", "moderator", "expert", "viewer"] as const;
export const OUTSIDERS = {
  "member of another case": "NOT_FOUND",
  "revoked member": "UNAUTHENTICATED",
  "expired link": "UNAUTHENTICATED",
  "expired administrator": "UNAUTHENTICATED",
  "made-up token": "UNAUTHENTICATED",
  stranger: "UNAUTHENTICATED",
} as const;
export type Who = (typeof INSIDERS)[number] | keyof typeof OUTSIDERS;

const MEMBERS: Who[] = [...INSIDERS];
const WRITERS: Who[] = ["administrator", "moderator", "expert"];
const MODERATORS: Who[] = ["administrator", "moderator"];
const ADMINISTRATOR: Who[] = ["administrator"];
const ANY_LINK: Who[] = [...INSIDERS, "member of another case"];

export interface Rule {
  may: Who[];
  /** Arguments that work. `$name` stands for a value of the scene. */
  good?: string;
  /** Arguments that are wrong, which only those who may are told. */
  bad?: string;
  select?: string;
}

const CASE = "caseId: $caseId";
const LIST = 'file: { name: "list.csv", base64: $list }';
const NO_FILE = 'file: { base64: "?" }';
const THING = "{ __typename }";

/** A rule for a field that takes the case. */
const on = (may: Who[], good = "", bad?: string, select = THING): Rule => ({
  may,
  good: `${CASE} ${good}`,
  bad: bad && `${CASE} ${bad}`,
  select,
});
const analysis = (own = "") => on(MEMBERS, own, `${own} timeLimitSeconds: -1`);

/** Each is both a query and a subscription. */
const ANALYSES: Record<string, Rule> = {
  portfolio: analysis(),
  explanations: analysis(),
  rulePrices: analysis(),
  nextBest: analysis(),
  rank: analysis(),
  variants: analysis(),
  sensitivity: analysis(),
  frontier: analysis(),
  robustness: analysis("samples: 5"),
  exactRobustness: analysis("uncertain: [WEIGHTS]"),
  disagreements: analysis(),
  groupResults: on(MODERATORS, "", "timeLimitSeconds: -1"),
  ratingStakes: analysis(),
  summary: analysis(),
  firmness: analysis(),
  baselineCheck: analysis(),
  decisionReview: analysis("decision: $decision"),
  exportFile: analysis("format: LP"),
};
const followed = Object.entries(ANALYSES).map(([name, rule]) => {
  const progress = name === "portfolio" ? "" : "progress { done }";
  return [name, { ...rule, select: `{ ${progress} result ${THING} failure { code } }` }];
});

/** Root fields that need no token. Their tests are in test/cases/mail/links.test.ts. */
export const PUBLIC_FIELDS = ["Query.mailEnabled", "Mutation.requestLink"];

export const ROOT_RULES: Record<string, Record<string, Rule | Rule[]>> = {
  query: {
    ...ANALYSES,
    me: { may: ANY_LINK, select: THING },
    cycles: on(MEMBERS),
    previewNextCycle: on(MODERATORS, "", 'drop: ["?"]'),
    cases: { may: ANY_LINK, good: "first: 1", bad: "first: 0", select: THING },
    case: on(MEMBERS),
    roundForecast: on(MODERATORS, "", 'matrices: ["?"]'),
    exportCase: on(MEMBERS, "", undefined, ""),
    valuation: on(MEMBERS),
    network: on(MEMBERS),
    scenarios: on(MEMBERS),
    decisions: on(MEMBERS),
    decisionFile: on(MEMBERS, "decision: $decision", 'decision: "?"', ""),
    previewMembers: on(MODERATORS, LIST, NO_FILE),
    previewCaseFile: { may: ADMINISTRATOR, good: "json: $json", bad: 'json: "?"', select: THING },
    previewImport: [on(MODERATORS, LIST, NO_FILE), { may: ADMINISTRATOR, good: LIST, bad: NO_FILE, select: THING }],
  },
  subscription: { ...Object.fromEntries(followed), case: on(MEMBERS), ratingChanges: on(MEMBERS) },
  mutation: {
    startNextCycle: on(MODERATORS, 'name: "Next"', 'name: ""'),
    createCase: { may: ADMINISTRATOR, good: 'name: "New"', bad: 'name: ""', select: THING },
    importCase: { may: ADMINISTRATOR, good: "json: $json", bad: 'json: "?"', select: THING },
    createCaseFromFile: { may: ADMINISTRATOR, good: `${LIST} options: { budget: 5 }`, bad: NO_FILE, select: THING },
    deleteCase: on(ADMINISTRATOR, "", undefined, ""),
    editCase: on(
      MODERATORS,
      'version: $version edit: { name: "Other" }',
      'version: $version edit: { save: { projects: [{ id: "p" name: "P" performance: [{ concern: "fit" }] }] } }',
    ),
    applyImport: on(MODERATORS, `version: $version ${LIST}`, `version: $version ${NO_FILE}`),
    judge: on(
      WRITERS,
      'matrix: "levels:reach" set: [{ more: "a" less: "c" difference: EXTREME }]',
      'matrix: "?" round: 9',
    ),
    rank: on(WRITERS, 'matrix: "levels:reach" ranks: [["d"], ["c"], ["b"], ["a"]]', 'matrix: "?" ranks: [] round: 9'),
    rate: on(
      ["expert"],
      'set: [{ project: "apt" concern: "fit" levels: [] }]',
      'set: [{ project: "?" concern: "?" levels: ["a", "b", "c"] }]',
    ),
    declareConflict: on(["expert"], 'project: "apt"', 'project: "?"'),
    assignRaters: on(MODERATORS, "round: 2 rule: { raters: 1 }", "round: 2 rule: { raters: 0 }"),
    agreeRatings: on(
      MODERATORS,
      'ratings: [{ project: "apt" concern: "fit" level: "low" }]',
      'ratings: [{ project: "apt" concern: "reach" level: "a" }]',
    ),
    startProjectThread: on(WRITERS, 'project: "apt" text: "Why?"', 'project: "?" text: ""'),
    carryOverAnswers: on(["expert"], "", 'matrix: "?"'),
    adoptProposal: on(MODERATORS, 'matrix: "weights" round: 1', 'matrix: "?"'),
    adoptProposals: on(MODERATORS, 'matrices: ["weights"] round: 1', 'matrices: ["?"]'),
    setOpenPairs: on(MODERATORS, 'matrix: "levels:reach" proposalStands: true', 'matrix: "?" proposalStands: true'),
    adjustScore: on(MODERATORS, 'matrix: "levels:reach" element: "b" score: 65', 'matrix: "?" element: "?" score: 0'),
    setScores: on(
      MODERATORS,
      'matrix: "weights" scores: [{ element: "reach" score: 3 }, { element: "fit" score: 1 }]',
      'matrix: "?" scores: []',
    ),
    resetScores: on(MODERATORS, 'matrix: "weights"', 'matrix: "?"'),
    openRound: on(MODERATORS, "", "settledAgreement: 2"),
    updateRound: on(
      MODERATORS,
      "round: 2 assignment: { kind: SHARED opinions: 1 }",
      "round: 2 assignment: { kind: SHARED opinions: 0 }",
    ),
    startRound: on(["expert"], "round: 2", "round: 9"),
    finishRound: on(["expert"], "round: 2", "round: 9"),
    closeRound: on(MODERATORS, "round: 2", "round: 9"),
    startThread: on(WRITERS, 'matrix: "weights" text: "Why?"', 'matrix: "?" text: ""'),
    replyToThread: on(WRITERS, 'thread: $thread text: "Because."', 'thread: "?" text: ""'),
    resolveThread: on(MODERATORS, "thread: $thread", 'thread: "?"'),
    inviteMember: on(MODERATORS, 'name: "New" role: MODERATOR', 'name: "" role: VIEWER'),
    inviteMembers: on(MODERATORS, 'members: [{ name: "New" email: "new@example.org" }]', 'members: [{ name: "" }]'),
    mailMembers: on(MODERATORS, "kind: INVITATION members: [$colleague]", 'kind: REMINDER members: ["?"]'),
    setMailSettings: on(MODERATORS, "reminderHours: [24]", "reminderHours: [-1]"),
    setMyName: { may: ANY_LINK, good: 'name: "Renamed"', bad: 'name: ""', select: THING },
    createLink: on(MODERATORS, "member: $colleague", 'member: "?"'),
    updateMember: on(MODERATORS, "member: $colleague weight: 2", 'member: "?" weight: -1'),
    revokeAccess: on(MODERATORS, "member: $colleague", 'member: "?"'),
    saveScenario: on(MODERATORS, 'name: "Lean" whatIf: { budget: 5 }', 'name: "" whatIf: {}'),
    deleteScenario: on(MODERATORS, "scenario: $scenario", 'scenario: "?"', ""),
    recordDecision: on(MODERATORS, 'name: "Final"', 'name: ""'),
  },
};

/**
 * Nested fields whose answer depends on who asks, in an open blind round in which a colleague has judged and commented.
 * Each has a selection on the case, something that its answer shows (by default, all that an administrator is shown),
 * who is shown that, and any mutation that must come first.
 */
export const NESTED_RULES: Record<string, [selection: string, shows: RegExp | undefined, to: Who[], after?: string]> = {
  "Case.you": ["you { role }", /MODERATOR/, MODERATORS],
  "Case.members": ["members { name links { id } }", /Colleague/, MODERATORS],
  "Case.mail": ["mail { timeZone }", /UTC/, MODERATORS],
  "Case.linksByMailOnly": ["linksByMailOnly", /false/, MEMBERS],
  "Case.canOpenRound": ["canOpenRound", /true/, MODERATORS, "closeRound(caseId: $caseId, round: 2) { number }"],
  "Case.fingerprint": ["fingerprint(wholePanel: true)", undefined, MODERATORS],
  "Case.interviewInput": ["interviewInput", /agreedScales/, WRITERS],
  "Case.threads": ["threads { comments { text } }", /secret/, MODERATORS],
  "Case.history": ["history(first: 1000) { items { summary after { reason } } }", /secret|Invited/, MODERATORS],
  "Matrix.mine": ['matrix(id: "weights") { mine(round: 1) { judgments { reason } } }', /my own/, ["expert"]],
  "Matrix.myLastAnswers": ['matrix(id: "weights") { myLastAnswers { reason } }', /my own/, ["expert"]],
  "Matrix.panel": [
    'matrix(id: "weights") { a: panel { pairs { votes { judgment { reason } } } } b: panel(round: 2) { experts { opinion { judgments { reason } } } } }',
    /secret/,
    MODERATORS,
  ],
  "Matrix.lastClosedPanel": ['matrix(id: "weights") { lastClosedPanel { round } }', /"round":1/, MEMBERS],
  "Matrix.threads": ['matrix(id: "weights") { threads { comments { text } } }', /secret/, MODERATORS],
  "PanelMatrix.byGroup": ['matrix(id: "weights") { panel(round: 1) { byGroup { withheld } } }', /withheld/, MODERATORS],
  "Round.survey": ["round { survey { progress { voice { name } } } }", /Colleague/, MODERATORS],
  "Round.participation": ["round { participation { experts { name status } } }", /Colleague/, MODERATORS],
  "Round.assignment": ["round { assignment { rule { kind } } }", /EVERYONE/, MODERATORS],
  "ExpertProgress.matrices": [
    "round { survey { progress { voice { name } matrices } } }",
    /"Colleague"},"matrices":\[/,
    MODERATORS,
    "updateRound(caseId: $caseId, round: 2, assignment: { kind: SHARED opinions: 2 }) { number } closeRound(caseId: $caseId, round: 2) { number }",
  ],
  "Ratings.projects": ["ratings { projects { cells { ratings { reason } } } }", /secret/, MODERATORS],
  "Ratings.mine": ["ratings { mine(round: 1) { reason } }", /my own/, ["expert"]],
  "Ratings.myLast": ["ratings { myLast { reason } }", /my own/, ["expert"]],
  "Ratings.myProjects": ["ratings { myProjects { id } }", /apt/, ["expert"]],
  "Ratings.assignment": ["ratings { assignment { workloads { name } } }", /Colleague/, MODERATORS],
  "Ratings.disputed": ["ratings { disputed { project } }", /\[/, MODERATORS],
  "Ratings.tendencies": ["ratings { tendencies { name } }", /\[/, MODERATORS],
  "ProjectRatings.progress": ["ratings { projects { progress { asked } } }", /asked/, MODERATORS],
  "ProjectRatings.raters": ["ratings { projects { raters } }", /"raters":\[/, MODERATORS],
  "ProjectRatings.threads": ["ratings { projects { threads { comments { text } } } }", /secret/, MODERATORS],
  "PanelRating.isYou": ['ratings { projects(ids: ["apt"]) { cells { ratings { isYou } } } }', /true/, ["expert"]],
  "Voice.isYou": ['matrix(id: "weights") { panel(round: 1) { experts { voice { isYou } } } }', /true/, ["expert"]],
  "Comment.isYours": ['matrix(id: "levels:reach") { threads { comments { isYours } } }', /true/, ["expert"]],
};

/** A request, by its event, and who may make it. `own` is the expert's sheet, in an open blind round. */
export const REQUEST_RULES: Record<string, [sheet: string | undefined, may: Who[]][]> = {
  "sheet:open": [
    ["agreed", MEMBERS],
    ["own", WRITERS],
    ["colleague's", MODERATORS],
    ["colleague's closed", MEMBERS],
  ],
  "sheet:update": [
    ["agreed", MODERATORS],
    ["own", ["expert"]],
    ["colleague's", []],
    ["colleague's closed", []],
  ],
  "sheet:close": [["colleague's", MEMBERS]],
  "conflict:declare": [[undefined, ["expert"]]],
  "presence:focus": [[undefined, MEMBERS]],
};

/** What each event would show of the colleague in the blind round, and to whom it does. */
export const EVENT_RULES: Record<string, [shows: RegExp, to: Who[]]> = {
  "case:outline": [/Small case/, MEMBERS],
  "sheet:updated": [/"kind":"expert"/, MODERATORS],
  "sheet:verdict": [/"kind":"expert"/, MODERATORS],
  "presence:list": [/Colleague/, MODERATORS],
  "session:ended": [/NOT_FOUND/, MEMBERS],
};
