import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { root } from "../support/cli.js";

const read = (path: string) => readFileSync(join(root, path), "utf8");

export const dockerfile = read("Dockerfile");
export const compose = parse(read("docker-compose.yml"));
export const deployment = parse(read("deploy/kubernetes.yaml"));
export const slurmScript = join(root, "deploy", "slurm-array.sh");
