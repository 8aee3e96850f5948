export { type Agreement, agreementOf, type Ballot, type PairAgreement } from "./agreement.js";
export { agreementBeyondChance, type PairSplit } from "./beyond-chance.js";
export { type Departure, type Proposal, type ProposalOptions, propose, proposeInCase } from "./proposal.js";
export { type PartlyAgreed, proposeForOpenPairs } from "./open-pairs.js";
export { floorsOf } from "./fixed-floors.js";
export { ballotsIn, caseBallotOf } from "./tally.js";
export { findRaterTendencies, type RaterTendency, spreadOf } from "./ratings.js";
