export { type Agreement, agreementOf, type Ballot, type PairAgreement } from "./agreement.js";
export { type Departure, type Proposal, type ProposalOptions, propose } from "./proposal.js";
export { ballotsIn } from "./tally.js";
