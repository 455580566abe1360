import { InputError } from "../../core/errors.js";
import type { Library } from "../../core/library.js";
import type { PreparedCall } from "../../core/master.js";
import type { Catalogue, StoredFeature, StoredMaster } from "../../sql/queries/read-catalogue.js";
import { libraryForCalls } from "../../worker/plugins.js";
import type { PluginOptions } from "../feature-sets.js";
import { pluginsOf } from "../session.js";

/** A feature that cannot be computed here. Its results are kept, and can be exported. */
export interface LackingFeature {
  readonly id: number;
  readonly name: string;
  readonly call: string;
  readonly reason: string;
}

/** How the code in this process stands to a database's masters and features. */
export interface OwnCode {
  /** By master id, the version of the code here, unless the database expects a later one. */
  readonly masterVersions: ReadonlyMap<number, number>;
  /** The same by feature id, for the fields that the code gives. */
  readonly featureVersions: ReadonlyMap<number, number>;
  readonly lacking: readonly LackingFeature[];
}

export async function ownCodeFor({ masters }: Catalogue, options: PluginOptions): Promise<OwnCode> {
  const calls = masters.map(({ code }) => code);
  const library = await libraryForCalls(calls, await pluginsOf(options));
  const masterVersions = new Map<number, number>();
  const featureVersions = new Map<number, number>();
  const lacking: LackingFeature[] = [];
  for (const master of masters) {
    const call = callOrReason(master, library);
    if (typeof call !== "string") masterVersions.set(master.id, call.operation.version);
    for (const feature of master.features) {
      if (typeof call !== "string" && gives(call, feature)) featureVersions.set(feature.id, call.operation.version);
      else {
        const reason = typeof call === "string" ? call : `${master.code} does not give ${feature.code}.`;
        lacking.push({ id: feature.id, name: feature.name, call: master.code, reason });
      }
    }
  }
  return { masterVersions, featureVersions, lacking };
}

function callOrReason({ code, version }: StoredMaster, library: Library): PreparedCall | string {
  try {
    const call = library.prepare(code);
    const own = call.operation.version;
    return own >= version ? call : `${code} is version ${version} in the database and ${own} here. Upgrade this code.`;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function gives({ outputs }: PreparedCall, { field }: StoredFeature): boolean {
  return typeof outputs === "string" ? field === null : field !== null && Object.hasOwn(outputs, field);
}
