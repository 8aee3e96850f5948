/** The subscriptions that the web app's screens hold. */

const JUDGMENT = "more less difference upTo reason";
const MOVEMENT = "movement { compared changed steps }";
const STANDING = `agreed { judgments { a: more b: less review } verdict { consistent } }
  latest: panel { pairs { a b } } agreedScale { adjusted obstacle contradicted { more } }`;
const PAIR = `a b agreement orderDisputed median { ${JUDGMENT} }`;

const subscription = (field: string): string => `subscription ($caseId: ID!) { ${field} }`;
const ofCase = (fields: string): string => subscription(`case(caseId: $caseId) { ${fields} }`);

export const SURVEY = `round { survey {
  agreement
  progress { voice { id name } asked answered needingReview inconsistentMatrices }
  matrices { matrix agreement previousAgreement ${MOVEMENT} }
} }`;

const ROUNDS = [
  ofCase(SURVEY),
  ofCase(`canOpenRound rounds { number blind anonymous matrices survey { agreement ${MOVEMENT} } }`),
];

const RECONCILE = [
  ofCase(`revision matrices { id ${STANDING} threads { resolved } panel { agreement pairs { ${PAIR} } } }`),
  subscription(`disagreements(caseId: $caseId) {
    progress { stage done total } failure { message }
    result { revision proven complete recommended { value } portfolios { expert name } matrices { matrix stake enter leave } }
  }`),
];

const RECONCILE_WEIGHTS = [
  ofCase(`matrix(id: "weights") {
    ${STANDING} threads { resolved pair { a b } }
    panel { agreement pairs { ${PAIR} votes { voice { id name weight } judgment { ${JUDGMENT} review } } } }
  }`),
  ofCase(`matrix(id: "weights") { panel { proposal {
    proven judgments { ${JUDGMENT} } anchoredScale { element score }
    departures { a b explanation median { ${JUDGMENT} } proposed { ${JUDGMENT} } }
  } } }`),
  subscription("portfolio(caseId: $caseId) { failure { message } result { status value selected } }"),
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
