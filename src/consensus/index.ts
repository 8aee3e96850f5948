export { type Agreement, agreementOf, type Ballot, type PairAgreement, stepsBetween } from "./agreement.js";
export { type Departure, type Proposal, type ProposalOptions, propose } from "./proposal.js";
