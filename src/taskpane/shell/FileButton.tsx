import { type ComponentProps, useRef } from "react";
import { openFile } from "../state/files";
import { Action } from "../ui/Action";
import { usePane } from "../ui/hooks";

export function FileButton(button: ComponentProps<typeof Action>) {
  const pane = usePane();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Action {...button} run={() => input.current?.click()} />
      <input
        ref={input}
        hidden
        type="file"
        accept=".xlsx,.xlsm,.xlsb,.xls,.ods,.csv,.tsv,.txt"
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          // Lets the same file be chosen again, once it has been mended.
          currentTarget.value = "";
          if (file) void openFile(pane, file);
        }}
      />
    </>
  );
}
