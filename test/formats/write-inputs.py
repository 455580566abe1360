"""Writes the binary inputs of binary.test.ts into the working directory, with SciPy, h5py and NumPy."""
import h5py
import numpy as np
from scipy.io import savemat
from scipy.sparse import eye

VECTORS = [np.array([0.1, np.pi, -1e-300]), np.array([[1], [-2]], np.int16), np.array([0.5, 7], np.float32)]
LABELS = ["O'Brien; DROP", "α-band 😀", "c"]
KEYWORDS = ["a,b", "", "é"]
MATRIX = (np.arange(60).reshape(3, 20) ** 2) % 17


def cell(items):
    array = np.empty(len(items), object)
    for i, item in enumerate(items):
        array[i] = item
    return array


def save_v73(path, variables):
    """MATLAB's layout: dimensions in reverse, text in UTF-16, a cell as references, and a header before the HDF5."""
    with h5py.File(path, "w", userblock_size=512) as file:
        references = file.create_group("#refs#")

        def write(group, name, value):
            if isinstance(value, list):
                items = [[write(references, f"{name}{i}", item).ref] for i, item in enumerate(value)]
                data, matlab_class = np.array(items, h5py.ref_dtype), "cell"
            elif isinstance(value, str):
                data, matlab_class = np.frombuffer(value.encode("utf-16le"), "<u2")[:, None], "char"
            else:
                data = np.atleast_2d(value).T
                matlab_class = {"float64": "double", "float32": "single"}.get(data.dtype.name, data.dtype.name)
            if data.size == 0:
                dataset = group.create_dataset(name, data=np.zeros(2, np.uint64))
                dataset.attrs["MATLAB_empty"] = np.uint8(1)
            else:
                dataset = group.create_dataset(name, data=data, compression="gzip")
            dataset.attrs["MATLAB_class"] = np.bytes_(matlab_class)
            return dataset

        for name, value in variables.items():
            write(file, name, value)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


cells = {"timeSeriesData": cell(VECTORS), "labels": cell(LABELS), "keywords": cell(KEYWORDS), "other": {"x": 1}}
savemat("cells.mat", cells)
savemat("packed.mat", cells, do_compression=True)
save_v73("v73.mat", {"timeSeriesData": VECTORS, "labels": LABELS, "keywords": KEYWORDS})
for dtype in ["f8", "f4", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"]:
    savemat(f"matrix-{dtype}.mat", {"timeSeriesData": MATRIX.astype(dtype), "labels": ["a", "bb", "ccc"]})
    save_v73(f"matrix-{dtype}-v73.mat", {"timeSeriesData": MATRIX.astype(dtype), "labels": ["a", "bb", "ccc"]})
savemat("transposed.mat", {"timeSeriesData": MATRIX.T, "labels": ["a", "bb", "ccc"]})
savemat("faults.mat", {"timeSeriesData": cell([np.array([1, np.nan, 3]), np.array([1j]), np.eye(2), cell([1]), np.zeros(0), np.ones(2)])})
savemat("sparse.mat", {"timeSeriesData": eye(3, format="csc")})
savemat("other.mat", {"x": 1})
savemat("bomb.mat", {"timeSeriesData": np.zeros((200, 400_000), np.uint8)}, do_compression=True)
with h5py.File("bomb-v73.mat", "w", userblock_size=512) as file:
    file.create_dataset("timeSeriesData", (400_000, 400_000), "f8", chunks=(100, 100))

np.save("vector.npy", VECTORS[0])
for name, array in {"c": MATRIX.astype("f2"), "fortran": np.asfortranarray(MATRIX), "big": MATRIX.astype(">f8"), "tall": MATRIX.T.copy()}.items():
    np.save(f"{name}.npy", array)
cube = np.stack([MATRIX, -1 - MATRIX])
np.save("cube.npy", cube)
np.save("cube-fortran.npy", np.asfortranarray(cube))
np.save("cube-time-first.npy", cube.transpose(0, 2, 1).copy())
np.save("timed.npy", np.column_stack([np.arange(20) / 10, MATRIX.T]))
np.save("square.npy", np.ones((30, 30)))
np.save("pickled.npy", cell(VECTORS))
