import type { ReportData, Structure } from "../data.js";

/** The report's data, with the series and the feature that the reader has chosen. */
export interface Page {
  readonly data: ReportData;
  readonly series: Choice;
  readonly feature: Choice;
  readonly matrix: PageMatrix | undefined;
}

export interface PageMatrix extends Omit<Structure, "cells" | "percentiles"> {
  /** A feature's normalised value for each series, from 0 to 255; undefined if it was dropped. */
  levelsOf(feature: number): Uint8Array | undefined;
  /** Five for each class. */
  percentilesOf(feature: number): Float64Array | undefined;
}

/** An index that parts of the page follow. */
export class Choice {
  private current: number;
  private readonly watchers: ((index: number) => void)[] = [];

  constructor(first: number) {
    this.current = first;
  }

  get index(): number {
    return this.current;
  }

  choose(index: number): void {
    if (index === this.current) return;
    this.current = index;
    for (const watcher of this.watchers) watcher(index);
  }

  /** Calls `watcher` now, and after every change. */
  watch(watcher: (index: number) => void): void {
    this.watchers.push(watcher);
    watcher(this.current);
  }
}

export function pageOf(data: ReportData): Page {
  const best = data.features.findIndex(({ test }) => test?.[0] === 1);
  const firstUsable = data.features.findIndex(({ dropped }) => dropped === undefined);
  const feature = new Choice(best < 0 ? Math.max(0, firstUsable) : best);
  return { data, series: new Choice(0), feature, matrix: data.structure ? decodeMatrix(data.structure) : undefined };
}

export function bytesOf(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Chooses an item and brings the section that shows it into view. */
export function reveal(choice: Choice, index: number, sectionId: string): void {
  choice.choose(index);
  document.getElementById(sectionId)?.scrollIntoView();
}

function decodeMatrix(structure: Structure): PageMatrix {
  const places = new Map(structure.featureOrder.map((feature, place) => [feature, place]));
  const cells = bytesOf(structure.cells);
  const percentiles = new Float64Array(bytesOf(structure.percentiles).buffer);
  const span = (feature: number, length: number): [number, number] | undefined => {
    const place = places.get(feature);
    return place === undefined ? undefined : [(place * length) / places.size, ((place + 1) * length) / places.size];
  };
  return {
    ...structure,
    levelsOf(feature) {
      const bounds = span(feature, cells.length);
      return bounds && cells.subarray(...bounds);
    },
    percentilesOf(feature) {
      const bounds = span(feature, percentiles.length);
      return bounds && percentiles.subarray(...bounds);
    },
  };
}
