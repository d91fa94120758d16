import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { openZip, unpack } from "@ballast-rl/core-mdp/internal";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { arrayOf } from "../src/formats/pickle/numpy.js";
import { readStateDict } from "../src/formats/pickle/torch.js";
import { Unpickler } from "../src/formats/pickle/unpickle.js";
import { call, dtype, instance, ndarray, pickle, torchFile } from "./pickle-writer.js";

const folder = scratchFolder();
const read = (bytes) => new Unpickler(Buffer.from(bytes, "latin1")).next();

describe("a pickle", () => {
  test.each([
    [
      2,
      "gAJ9cQAoWAcAAABudW1iZXJzcQFdcQIoSwBL/00AAUr/////SnARAQCKBgAAAAAA/0c/4AAAAAAAAGVYBAAAAHJlc3RxAyhOiIlYBQAAAMOp4oiRcQQpSwGFcQUoSwFLAksDSwR0cQZ0cQdYBQAAAGFnYWlucQhoAlgFAAAAYXJyYXlxCWNudW1weS5fY29yZS5tdWx0aWFycmF5Cl9yZWNvbnN0cnVjdApxCmNudW1weQpuZGFycmF5CnELSwCFcQxjX2NvZGVjcwplbmNvZGUKcQ1YAQAAAGJxDlgGAAAAbGF0aW4xcQ+GcRBScRGHcRJScRMoSwFLAksBhnEUY251bXB5CmR0eXBlCnEVWAIAAABmNHEWiYiHcRdScRgoSwNYAQAAADxxGU5OTkr/////Sv////9LAHRxGmKJaA1YCgAAAAAAw4A/AAAAw4BxG2gPhnEcUnEddHEeYlgGAAAAc2NhbGFycR9jbnVtcHkuX2NvcmUubXVsdGlhcnJheQpzY2FsYXIKcSBoFVgCAAAAaThxIYmIh3EiUnEjKEsDaBlOTk5K/////0r/////SwB0cSRiaA1YCAAAAAcAAAAAAAAAcSVoD4ZxJlJxJ4ZxKFJxKXUu",
    ],
    [
      5,
      "gAWVSQEAAAAAAAB9lCiMB251bWJlcnOUXZQoSwBL/00AAUr/////SnARAQCKBgAAAAAA/0c/4AAAAAAAAGWMBHJlc3SUKE6IiYwFw6niiJGUKUsBhZQoSwFLAksDSwR0lHSUjAVhZ2FpbpRoAowFYXJyYXmUjBNudW1weS5fY29yZS5udW1lcmljlIwLX2Zyb21idWZmZXKUk5QolggAAAAAAAAAAADAPwAAAMCUjAVudW1weZSMBWR0eXBllJOUjAJmNJSJiIeUUpQoSwOMATyUTk5OSv////9K/////0sAdJRiSwJLAYaUjAFDlHSUUpSMBnNjYWxhcpSMFm51bXB5Ll9jb3JlLm11bHRpYXJyYXmUjAZzY2FsYXKUk5RoEIwCaTiUiYiHlFKUKEsDaBROTk5K/////0r/////SwB0lGJDCAcAAAAAAAAAlIaUUpR1Lg==",
    ],
  ])("of Python's protocol %i gives its values", (_, base64) => {
    const value = read(Buffer.from(base64, "base64"));
    expect(value.get("numbers")).toEqual([0, 255, 256, -1, 70000, -(2 ** 40), 0.5]);
    expect(value.get("rest")).toEqual([null, true, false, "é∑", [], [1], [1, 2, 3, 4]]);
    expect(value.get("again")).toBe(value.get("numbers"));
    expect(arrayOf(value.get("array"))).toEqual({
      shape: [2, 1],
      values: Float64Array.of(1.5, -2),
    });
    expect(arrayOf(value.get("scalar"))).toEqual({ shape: [], values: Float64Array.of(7) });
  });

  test("that names a command is only data", () => {
    const command = `touch ${join(folder, "ran")}`;
    const value = read(pickle(call("os.system", command)));
    expect([value.path, value.args]).toEqual(["os.system", [command]]);
    expect(existsSync(join(folder, "ran"))).toBe(false);
  });

  test("cut anywhere is refused", () => {
    const whole = pickle({ mean: ndarray([1, 2]), clip: 0.5 });
    for (let length = 0; length < whole.length; length++)
      expect(() => read(whole.subarray(0, length))).toThrow(InputError);
  });

  test.each([
    [`\x80\x04${"(".repeat(201)}`, "nested over 200"],
    [`\x80\x04${"N0".repeat(250_001)}`, "over 500000 instructions"],
    ["\x80\x04\x8e\xff\xff\xff\xff\xff\xff\xff\x7f.", "cut short"],
    ["\x80\x04h\x05.", "damaged"],
    ["(lp0\n.", "protocol 2 or later"],
  ])("beyond a limit or malformed is refused, case %#", (bytes, message) => {
    expect(() => read(bytes)).toThrow(message);
  });

  test("keeps an array's byte order, and checks its size", () => {
    const array = (shape) =>
      instance("numpy.core.multiarray._reconstruct", [
        1,
        shape,
        dtype("i2", ">"),
        false,
        Uint8Array.of(1, 2),
      ]);
    expect([...arrayOf(read(pickle(array([1])))).values]).toEqual([258]);
    expect(() => arrayOf(read(pickle(array([2]))))).toThrow("damaged");
  });
});

describe.each([false, true])("a state dict (legacy: %s)", (legacy) => {
  const matrix = {
    w: [
      [1, 2, 3],
      [4, 5, 6],
    ],
  };
  const tensor = async (layout) =>
    (await readStateDict(torchFile(matrix, { legacy, layout }))).get("w")();

  test("follows offsets and strides", async () => {
    expect([...(await tensor()).values]).toEqual([1, 2, 3, 4, 5, 6]);
    expect([...(await tensor(() => [1, [2, 2], [1, 3]])).values]).toEqual([2, 5, 3, 6]);
  });

  test("refuses a view beyond its storage, or larger than it", async () => {
    await expect(tensor(() => [1, [2, 3], [3, 1]])).rejects.toThrow("damaged");
    await expect(tensor(() => [0, [2 ** 20, 2 ** 20], [0, 0]])).rejects.toThrow("damaged");
  });
});

describe("a zip", () => {
  /** An archive of one file, whose entry in the directory is then edited. */
  function edited(content, level, edit) {
    const bytes = Buffer.from(zipSync({ file: content }, { level }));
    edit(bytes, bytes.lastIndexOf("PK\x01\x02"));
    return unpack(openZip(bytes), "file");
  }
  const noise = Uint8Array.from({ length: 40_000 }, (_, i) => 256 * Math.abs(Math.sin(i * i) * 99));

  test.each([0, 6])("at level %i gives its bytes back", async (level) => {
    expect(Buffer.compare(await edited(noise, level, () => {}), noise)).toBe(0);
  });

  test("notices one changed bit", async () => {
    await expect(edited(noise, 0, (bytes) => (bytes[500] ^= 1))).rejects.toThrow("damaged");
  });

  test("refuses a file that unpacks beyond the limit, or beyond what it states", async () => {
    const stating = (size) =>
      edited(new Uint8Array(2 ** 20), 1, (bytes, at) => bytes.writeUInt32LE(size, at + 24));
    await expect(stating(2 ** 28 + 1)).rejects.toThrow("256 MiB");
    await expect(stating(100)).rejects.toThrow("damaged");
  });

  test("names encryption, and other methods of compression", async () => {
    await expect(edited(noise, 0, (bytes, at) => (bytes[at + 8] |= 1))).rejects.toThrow(
      "encrypted",
    );
    await expect(edited(noise, 0, (bytes, at) => (bytes[at + 10] = 14))).rejects.toThrow(
      "method 14",
    );
  });
});
