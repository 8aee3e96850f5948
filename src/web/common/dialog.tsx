import { Modal, type ModalProps } from "@mantine/core";
import type { ReactElement } from "react";
import { useRestoreFocus } from "./use-restore-focus.js";

/** Render it only while it is open. */
export function Dialog(props: Omit<ModalProps, "opened">): ReactElement {
  useRestoreFocus();
  return <Modal opened {...props} />;
}
