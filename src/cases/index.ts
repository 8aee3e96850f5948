export { basicPassword, bearerToken, tokenInParameters } from "./access/credentials.js";
export { TooManyRequests } from "./access/rate-limits.js";
export { linkUrl } from "./access/links.js";
export { setOwnName } from "./access/display-name.js";
export { ADMINISTRATOR } from "./access/person.js";
export { REQUEST_LIMITS } from "./access/limits.js";
export { createLink, type Invitation, inviteMember, membersOf, revokeAccess, updateMember } from "./access/members.js";
export { presenceFor, type Visitor } from "./access/presence.js";
export { isAuthenticationFailure, OPERATOR, type Principal, Tokens } from "./access/tokens.js";
export { exportCase } from "./archive/export.js";
export { agreedMatrices } from "./assignment/agreed-matrices.js";
export { finishRound, startRound } from "./assignment/finish.js";
export { interviewInput } from "./assignment/interview-input.js";
export { expectedMinutes, RoundMinutes } from "./assignment/minutes.js";
export {
  type Participant,
  type ParticipantStatus,
  participationIn,
  unfinishedMembers,
} from "./assignment/participation.js";
export { RoundAssignment } from "./assignment/round-assignment.js";
export { type Caller, Cases, type CasesOptions } from "./cases.js";
export type { ProjectOutcome } from "./cycles/next-definition.js";
export { previewNextCycle } from "./cycles/plan.js";
export { editCase } from "./editing.js";
export { type HistoryEntry, readHistory } from "./history/read-history.js";
export { Opinion } from "./judging/opinion.js";
export { editOwnSheet, encodeSheet, rankElements, syncSheet, updateSheet } from "./judging/sheets.js";
export { mayChangeOutline, outlineOf } from "./outline.js";
export { closeRound } from "./panel/closing.js";
export { draftRound } from "./panel/draft-round.js";
export { groupsIn } from "./panel/groups.js";
export { PanelMatrix, type PanelPair } from "./panel/panel-matrix.js";
export { canReplaceFirstRound, carryOverAnswers, lastAnswers, openRound } from "./panel/rounds.js";
export { Survey } from "./panel/survey.js";
export { privacyChoice, updateRound } from "./panel/update-round.js";
export { declareConflict } from "./ratings/actions.js";
export { checkMayOpen, isBlindTo, ownSheet, visibleRoundOver } from "./panel/visibility.js";
export { adoptProposal, adoptProposals, proposalFingerprint } from "./reconciling/adopt.js";
export { setProposalStands } from "./reconciling/open-pairs.js";
export { matrixVersion } from "./reconciling/version.js";
export { replyToThread, resolveThread, startThread, threadsOf, type VisibleThread } from "./reconciling/comments.js";
export { adjustScore, agreedScale, countOpenPairs, resetScores, setScores } from "./reconciling/scores.js";
export type { StateUpdate } from "./state/case-log.js";
export { type CaseState, type Member, openRoundIn } from "./state/state.js";
export { type CaseStage, stageOf } from "./stage.js";
export type { CaseView } from "./view.js";
export { watchCase, type WatchOptions } from "./watch.js";
