export { MatrixScreen } from "./matrix-screen.js";
export { TaskList } from "./task-list.js";
