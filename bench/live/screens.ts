/** The subscriptions that the web app's screens hold. */

const JUDGMENT = "more less difference upTo reason";
const STANDING = `openPairs agreed { judgments { a: more b: less review } verdict { consistent } }
  agreedScale { adjusted review obstacle contradicted { more } }`;

const subscription = (field: string): string => `subscription ($caseId: ID!) { ${field} }`;
const ofCase = (fields: string): string => subscription(`case(caseId: $caseId) { ${fields} }`);

export const SURVEY = `round { number survey {
  agreement
  progress { voice { id name } asked answered needingReview inconsistentMatrices movement { compared changed } }
  matrices { matrix agreement previousAgreement movement { compared changed steps } }
} }`;

const worth = (more = ""): string =>
  subscription(
    `portfolio(caseId: $caseId) { failure { message } result { status value selected terminated ${more} } }`,
  );

const ROUNDS = [ofCase(`canOpenRound ${SURVEY}`)];

const AGENDA = [
  ofCase(`version fingerprint(wholePanel: true) matrices {
    id version ${STANDING} threads { resolved }
    panel { answeredBy beyondChance { order grade } pairs { a b answers orderDisputed } }
  }`),
  subscription(`disagreements(caseId: $caseId) {
    failure { message }
    result {
      fingerprint proven complete nothingAtStake recommended { value } portfolios { expert name }
      joint { matrices stake enter leave }
      matrices { matrix stake expert enter leave average { enter leave } camps { experts enter leave } }
    }
  }`),
];

const RECONCILE = [...AGENDA, worth("warnings { code message }")];

const SCALE = "{ element score }";
const PROPOSAL = `{
  fingerprint proven anchoredScale ${SCALE} judgments { ${JUDGMENT} } departures { explanation median { ${JUDGMENT} } }
}`;

const RECONCILE_WEIGHTS = [
  ...AGENDA,
  ofCase(`matrix(id: "weights") {
    version ${STANDING} threads { resolved pair { a b } }
    panel {
      answeredBy beyondChance { order grade }
      pairs { a b answers orderVotes { a b tied } meanSteps hasReasons median { ${JUDGMENT} } }
    }
  }`),
  ofCase(`matrix(id: "weights") { panel { proposal ${PROPOSAL} proposalKeepingAgreed ${PROPOSAL} } }`),
  ofCase(`matrix(id: "weights") { panel {
    experts { voice { id name weight } opinion { warnings { message } } }
    scales { experts { expert repaired scale ${SCALE} } average ${SCALE} camps { experts scale ${SCALE} } }
  } }`),
  worth(),
];

/** One for each moderator. */
export const MODERATORS_SCREENS = [ROUNDS, RECONCILE, RECONCILE_WEIGHTS];

export const DASHBOARD = subscription(`portfolio(caseId: $caseId) {
  revision failure { code message }
  result {
    fingerprint status value bound cost selected terminated provisional warnings { code message }
    projects { project outcome value terminationValue }
    breakdown {
      fromProjects fromInteractions fromTermination direct
      byConcern { concern name weight value } byArea { area name weight value } byInteraction { name projects value }
      resources { resource name unit budget salvage available spend left byTag { tag spend } }
      rules { rule description atLimit }
    }
  }
}`);
