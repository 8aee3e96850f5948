/** The subscriptions that the web app's screens hold. */

const JUDGMENT = "more less difference upTo reason";
const STANDING = `agreed { judgments { a: more b: less review } verdict { consistent } }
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

const RECONCILE = [
  ofCase(`revision matrices {
    id ${STANDING} threads { resolved }
    panel { agreement pairs { agreement orderDisputed median { more less difference } } }
  }`),
  subscription(`disagreements(caseId: $caseId) {
    progress { stage done total } failure { message }
    result {
      revision proven complete recommended { value }
      portfolios { expert name unusable } matrices { matrix stake expert enter leave }
    }
  }`),
  worth("warnings { code message }"),
];

/** Its Proposal tab, which costs more than the heat map that it opens with. */
const RECONCILE_WEIGHTS = [
  ofCase(`matrix(id: "weights") {
    ${STANDING} threads { resolved pair { a b } }
    panel { pairs { a b agreement orderDisputed hasReasons median { ${JUDGMENT} } } }
  }`),
  ofCase(`matrix(id: "weights") { panel { proposal {
    fingerprint proven judgments { ${JUDGMENT} } departures { explanation median { ${JUDGMENT} } }
  } } }`),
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
