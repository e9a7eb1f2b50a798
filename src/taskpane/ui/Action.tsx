import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode, Ref } from "react";
import { usePaneState } from "./hooks";

interface Props {
  children?: ReactNode;
  /** Without it, the button submits its form. */
  run?: () => unknown;
  appearance?: "primary" | "subtle";
  size?: "small";
  icon?: ReactElement;
  /** The full name, where the text alone would not tell this button from others like it. */
  label?: string;
  disabled?: boolean;
  ref?: Ref<HTMLButtonElement>;
}

/** A button that starts a task. While one runs it is disabled, but keeps the focus. */
export function Action({ run, label, disabled, ...button }: Props) {
  const busy = usePaneState((state) => state.task !== null);
  return (
    <Button
      type={run ? "button" : "submit"}
      aria-label={label}
      title={button.children ? undefined : label}
      disabledFocusable={busy || disabled}
      onClick={() => void run?.()}
      {...button}
    />
  );
}
