export { MatrixScreen } from "./topics/matrix-screen.js";
export { TaskList } from "./topics/task-list.js";
