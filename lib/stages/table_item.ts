import type { InstanceRecord } from "../model/record.ts";
import { contextOf } from "../runtime/context.ts";
import type { TableRow } from "./table_row.ts";

/** The record's row, made by code that only a run which prints a table loads. */
export async function tableItem(record: InstanceRecord): Promise<TableRow> {
  const path = "./table_row.ts";
  const { tableRow }: typeof import("./table_row.ts") = await import(path);
  return tableRow(record, contextOf(record).route?.options);
}
