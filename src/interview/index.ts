export { type InterviewInput, interviewInputOf } from "./input.js";
export { type InterviewOptions, type InterviewPlan, type InterviewStep, planInterview } from "./plan.js";
export { type SharingExpert, shareTopics, type TopicToShare } from "./share-topics.js";
export { estimateSeconds, SECONDS_PER_QUESTION } from "./duration.js";

// The parts of the method that need no solver, with which a browser checks answers at once and offline.
export { consistentAnswers } from "../macbeth/answers.js";
export { explainConflict } from "../macbeth/explain.js";
export { computeVerdict, findConflict } from "../macbeth/verdict.js";
export { anchorScale } from "../valuation/anchor.js";
export { ratingSeconds } from "./rating-duration.js";
export { shareProjects } from "./share-projects.js";
