/** The whole library, loaded at once, for synchronous use. Commands and threads use `load.ts`, which loads less. */
import { operations as catch24 } from "./catch24/index.js";
import { operations as changepoints } from "./changepoints/index.js";
import { operations as correlation } from "./correlation/index.js";
import { operations as criticality } from "./criticality/index.js";
import { operations as distribution } from "./distribution/index.js";
import { operations as dynamics } from "./dynamics/index.js";
import { operations as entropy } from "./entropy/index.js";
import { operations as extremes } from "./extremes/index.js";
import { operations as forecasting } from "./forecasting/index.js";
import { operations as hypothesis } from "./hypothesis/index.js";
import { operations as information } from "./information/index.js";
import { operations as medical } from "./medical/index.js";
import { operations as models } from "./models/index.js";
import { operations as networks } from "./networks/index.js";
import { operations as nonlinearity } from "./nonlinearity/index.js";
import { operations as periodicity } from "./periodicity/index.js";
import { operations as physics } from "./physics/index.js";
import { operations as preprocessing } from "./preprocessing/index.js";
import { operations as scaling } from "./scaling/index.js";
import { operations as seasonality } from "./seasonality/index.js";
import { libraryOf } from "./sets.js";
import { operations as spectra } from "./spectra/index.js";
import { operations as stationarity } from "./stationarity/index.js";
import { operations as statistics } from "./statistics/index.js";
import { operations as surrogates } from "./surrogates/index.js";
import { operations as symbolic } from "./symbolic/index.js";
import { operations as wavelets } from "./wavelets/index.js";

export const library = libraryOf([
  ...correlation,
  ...changepoints,
  ...criticality,
  ...nonlinearity,
  ...distribution,
  ...seasonality,
  ...entropy,
  ...extremes,
  ...forecasting,
  ...hypothesis,
  ...information,
  ...medical,
  ...models,
  ...dynamics,
  ...networks,
  ...periodicity,
  ...physics,
  ...preprocessing,
  ...symbolic,
  ...scaling,
  ...surrogates,
  ...spectra,
  ...statistics,
  ...stationarity,
  ...wavelets,
  ...catch24,
]);
