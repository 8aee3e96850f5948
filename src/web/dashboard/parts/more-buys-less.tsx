import type { ReactNode } from "react";
import { Bullets } from "../../common/bullets.js";
import { Notice } from "./notice.js";

export function MoreBuysLess({ warnings }: { warnings: { code: string; message: string }[] }): ReactNode {
  const messages = warnings.filter(({ code }) => code === "MORE_BUYS_LESS").map(({ message }) => message);
  return (
    messages.length > 0 && (
      <Notice title="More money can buy less">
        <Bullets items={messages} />
      </Notice>
    )
  );
}
