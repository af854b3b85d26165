"""Writes the HDF5 fixtures with unusual filters and conventions. Needs NumPy, SciPy, h5py and PyTables; run it here."""
import zlib

import h5py
import numpy as np
import scipy.sparse as sp
import tables

A = np.array([[0, 1, 2], [3, 0, 0], [0, 4, 5]], dtype=float)


def blosc_file() -> None:
    """The values repeat after 1,049 doubles, which is beyond BloscLZ's short distances."""
    values = ((np.arange(48 * 64) % 1049) ** 3 % 1009).reshape(48, 64).astype(float)
    with tables.open_file("blosc.h5", "w") as file:
        for name, library, options in [
                ("blosclz", "blosc", {}), ("far", "blosc", {"shuffle": False, "complevel": 9}),
                ("bits", "blosc:lz4", {"shuffle": False, "bitshuffle": True}), ("zlib", "blosc:zlib", {}),
                ("zstd", "blosc:zstd", {"fletcher32": True})]:
            filters = tables.Filters(**{"complevel": 5, "complib": library, **options})
            file.create_carray("/", name, obj=values, filters=filters, chunkshape=(48, 64))


def hicexplorer_file() -> None:
    upper = sp.csr_matrix(np.triu(A))
    parts = {"matrix/data": upper.data, "matrix/indices": upper.indices, "matrix/indptr": upper.indptr,
             "matrix/shape": upper.shape, "intervals/chr_list": [b"1", b"1", b"X"],
             "intervals/start_list": [0, 5, 0], "intervals/end_list": [5, 9, 5]}
    with tables.open_file("hicexplorer.h5", "w") as file:
        for path, values in parts.items():
            group, name = path.split("/")
            file.create_carray("/" + group, name, obj=np.array(values), createparents=True,
                               filters=tables.Filters(complevel=5, complib="blosc"))


def masked_files() -> None:
    """Each row is a chunk that skipped other filters, in each of HDF5's indexes of chunks."""
    for name, version in (("masked.h5", "earliest"), ("masked-latest.h5", "latest")):
        with h5py.File(name, "w", libver=version) as file:
            for key, shape in (("fixed", (3, 3)), ("growing", (None, 3)), ("free", (None, None))):
                rows = file.create_dataset(key, (3, 3), float, chunks=(1, 3), maxshape=shape, shuffle=True,
                                           compression="gzip")
                rows.id.write_direct_chunk((0, 0), A[0].tobytes(), filter_mask=0b11)
                rows.id.write_direct_chunk((1, 0), zlib.compress(A[1].tobytes()), filter_mask=0b01)
                rows[2] = A[2]
            file.create_dataset("checked", data=A, chunks=(2, 2), shuffle=True, compression="lzf", fletcher32=True)
            file.create_dataset("scaled", data=A.astype(int), scaleoffset=0)
            file.create_dataset("genes", data=["a", "b", "c"], dtype=h5py.string_dtype(), compression="lzf")


def old_conventions() -> None:
    with h5py.File("cellranger2.h5", "w") as file:
        counts = sp.csc_matrix(A[:, :2])
        parts = {"data": counts.data, "indices": counts.indices, "indptr": counts.indptr, "shape": counts.shape,
                 "gene_names": np.array([b"g", b"h", b"g"]), "barcodes": np.array([b"x", b"y"])}
        for name, values in parts.items():
            file["GRCh38/" + name] = values
    with h5py.File("categories.h5ad", "w") as file:
        file["obsp/connectivities"] = A
        file["obs/cell"] = np.array([2, 0, 1], dtype="i1")
        file["obs/__categories/cell"] = ["a", "b", "c"]
        file["obs"].attrs["_index"] = "cell"


blosc_file()
hicexplorer_file()
masked_files()
old_conventions()
