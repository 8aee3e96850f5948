import { Modal, type ModalProps } from "@mantine/core";
import type { ReactElement } from "react";
import { useFocusBack } from "./use-focus-back.js";

/** Render it only while it is open. */
export function Dialog(props: Omit<ModalProps, "opened">): ReactElement {
  useFocusBack();
  return <Modal opened {...props} />;
}
