import { type ReactElement, type ReactNode, type RefObject, useLayoutEffect, useRef } from "react";
import classes from "./layout.module.css";

interface LayoutProps {
  header?: ReactNode;
  footer?: ReactNode;
  width?: "narrow" | "wide" | "full";
  /** With one, the content is made to fit the window, again whenever it changes. */
  fitKey?: string;
  children: ReactNode;
}

/** A column that fills the window, above a footer that stays in view. */
export function Layout({ header, footer, width, fitKey, children }: LayoutProps): ReactElement {
  const screen = useRef<HTMLDivElement>(null);
  useFitToWindow(screen, fitKey);
  return (
    <div ref={screen} className={classes.screen} data-width={width}>
      {header}
      <div className={`${classes.column} ${classes.body}`}>{children}</div>
      {footer && <div className={classes.footer}>{footer}</div>}
    </div>
  );
}

/** The style sheets cut long texts shorter at each value of `data-tight`. What is cut can be opened. */
const TIGHTNESSES = ["0", "1", "2", "3"];

/**
 * Takes the least tightness that needs no scrolling, except to a last part marked `data-may-scroll`. Where none will do,
 * as at a high zoom, little is cut.
 */
function useFitToWindow(screen: RefObject<HTMLElement | null>, fitKey: string | undefined): void {
  useLayoutEffect(() => {
    const element = screen.current;
    if (element === null || fitKey === undefined) return;
    const fit = (): void => {
      // A phone's keyboard makes the window smaller while a reason is typed.
      if (document.activeElement instanceof HTMLTextAreaElement) return;
      const fits = TIGHTNESSES.some((tightness) => {
        element.dataset.tight = tightness;
        const optional = element.querySelector<HTMLElement>("[data-may-scroll]")?.offsetHeight ?? 0;
        return element.getBoundingClientRect().bottom + scrollY - optional <= innerHeight + 1;
      });
      if (!fits) element.dataset.tight = "1";
    };
    fit();
    scrollTo(0, 0);
    const listening = new AbortController();
    addEventListener("resize", fit, { signal: listening.signal });
    document.fonts.addEventListener("loadingdone", fit, { signal: listening.signal });
    return () => {
      listening.abort();
      delete element.dataset.tight;
    };
  }, [screen, fitKey]);
}

/** One step of the interview. */
export function StepFrame({ children }: { children: ReactNode }): ReactElement {
  return <div className={classes.step}>{children}</div>;
}
