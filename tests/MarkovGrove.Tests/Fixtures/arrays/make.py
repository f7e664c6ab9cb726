"""Writes the files beside it, with NumPy, SciPy, h5py, xlwt and Octave. Curve i has i + j * j / 8 at point j, from 0."""
import struct, subprocess, zlib
import h5py, numpy as np, scipy.io, scipy.sparse, xlwt

Y = np.arange(6)[:, None] + np.arange(8) ** 2 / 8
stack = np.stack([Y, Y + 100], axis=2)
group, dose, t = ["a", "bé", "a", "bé", "a", "bé"], np.arange(6) * 10, np.arange(8) / 2
labels = dict(group=np.array(group, object), dose=dose, t=t, side=np.array(["l", "rr"] * 3))
unread = dict(z=Y * 1j, holes=scipy.sparse.csc_matrix(Y))
scipy.io.savemat("plain.mat", dict(Y=Y, **labels, **unread))
scipy.io.savemat("struct.mat", dict(s=dict(Y=Y, stack=stack, turned=Y.T, **labels)), do_compression=True)
scipy.io.savemat("version-4.mat", dict(Y=Y), format="4")
np.savez("plain.npz", Y=Y, group=group, dose=dose, t=t, side=np.array([b"l", b"rr"] * 3), notes=labels["group"])
np.savez_compressed("packed.npz", Y=np.asfortranarray(Y, ">f4"), group=np.array(group, ">U2"), dose=dose, t=t)
np.save("stack.npy", stack)
subprocess.run(["octave", "--eval", "Y = (0:5)' + (0:7).^2 / 8; group = repmat({'a', 'bé'}, 1, 3);"
                "dose = int16(0:10:50); t = (0:7) / 2 + 0 * Y(1, :); save -v7 octave.mat Y group dose t"], check=True)


def element(kind, data):
    return struct.pack(">II", kind, len(data)) + data + bytes(-len(data) % 8)


def start(name, kind, shape):
    return element(6, struct.pack(">II", kind, 0)) + element(5, struct.pack(">ii", *shape)) + element(1, name)


header = b"MATLAB 5.0 MAT-file".ljust(124) + b"\1\0MI"
cells = b"".join(element(14, start(b"", 4, (1, len(g))) + element(4, g.encode("utf-16-be"))) for g in group)
open("big-endian.mat", "wb").write(header + element(14, start(b"group", 1, (6, 1)) + cells) + b"".join(
    element(14, start(name, 6, a.shape) + element(9, a.astype(">f8").tobytes("F")))
    for name, a in [(b"Y", Y), (b"dose", dose[None]), (b"t", t[None])]))
claim = zlib.compress(struct.pack(">II", 14, 1 << 30) + start(b"s", 2, (1, 1)) + bytes(4096))
open("huge-5.mat", "wb").write(header + struct.pack(">II", 15, len(claim)) + claim)


def hdf5(name, fill):
    with h5py.File(name, "w", userblock_size=512) as file:
        fill(file)
    open(name, "r+b").write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def put(where, name, kind, data, **options):
    dataset = where.create_dataset(name, data=np.atleast_2d(data).T, **options)
    dataset.attrs["MATLAB_class"] = np.bytes_(kind)
    return dataset.ref


def study(file):
    put(file, "Y", "double", Y, chunks=(3, 4), compression="gzip")
    put(file, "dose", "int16", dose.astype("i2"))
    put(file, "t", "double", t)
    texts = [put(file, f"#refs#/{9 - i}", "char", np.array([*map(ord, g)], "u2")) for i, g in enumerate(group)]
    put(file, "group", "cell", np.array(texts, h5py.ref_dtype))


def circle(file):
    file["s/s"] = file.create_group("s")


def bomb(file):
    dataset = file.create_dataset("Y", (8, 6), "f8", chunks=(8, 6), compression="gzip")
    dataset.id.write_direct_chunk((0, 0), zlib.compress(bytes(1 << 20)))


hdf5("hdf5.mat", study)
hdf5("circle.mat", circle)
hdf5("bomb-7.3.mat", bomb)
hdf5("huge-7.3.mat", lambda file: file.create_dataset("Y", (20000, 20000), "f8", chunks=(100, 100)))
hdf5("elsewhere.mat", lambda file: file.create_dataset("Y", (8, 6), "f8", external=[("make.py", 0, 384)]))
hdf5("unwritten.mat", lambda file: file.create_dataset("Y", (8, 6), "f8"))


def sizes(file):
    for kind, code in dict(uint8="u1", int16="i2", single="f4", int64="i8").items():
        put(file, kind, kind, (8 * Y).astype(code), chunks=(3, 4), compression="gzip", shuffle=True, fletcher32=True)


hdf5("sizes-7.3.mat", sizes)

book = xlwt.Workbook()
sheet = book.add_sheet("curves")
for i, cells in enumerate([["group", *range(1, 9)], *([g, *y] for g, y in zip(group, Y.tolist()))]):
    for j, cell in enumerate(cells):
        sheet.write(i, j, cell)
book.save("../saved/excel-97.xls")
