package org.topola.format.internal.table;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/** Tests on a list of sampled cells, such as a column or a header, from which a layout is guessed. */
final class CellChecks {

    private CellChecks() {}

    static List<SampledCell> of(List<SampledLine> lines, int column) {
        return lines.stream().map(line -> line.cell(column)).toList();
    }

    static List<String> texts(List<SampledCell> cells) {
        return cells.stream().map(SampledCell::text).toList();
    }

    /** Whether more than half of the filled cells are text. */
    static boolean isText(List<SampledCell> cells) {
        long filled = cells.stream()
                .filter(cell -> cell.isText() || cell.kind().numeric())
                .count();
        return 2 * cells.stream().filter(SampledCell::isText).count() > filled;
    }

    static boolean isNodeNumbers(List<SampledCell> cells) {
        return all(cells, SampledCell::isNodeNumber);
    }

    /** Whether the cells could name nodes: by text, by number, or some by each. */
    static boolean isNames(List<SampledCell> cells) {
        return isText(cells) || all(cells, cell -> cell.isText() || cell.isNodeNumber());
    }

    /** Whether the cells could be one end of the edges: names, of which at most half are missing. */
    static boolean isEnds(List<SampledCell> cells) {
        return !isMostlyMissing(cells) && isNames(filled(cells));
    }

    static boolean isMostlyMissing(List<SampledCell> cells) {
        return 2 * filled(cells).size() < cells.size();
    }

    static boolean isFlags(List<SampledCell> cells) {
        return all(filled(cells), SampledCell::isBit);
    }

    /** Whether the cells are Unix times from 1985 to 2049, in seconds or in thousandths, millionths or billionths. */
    static boolean isTimes(List<SampledCell> cells) {
        return DoubleStream.of(1, 1e3, 1e6, 1e9)
                .anyMatch(
                        unit -> all(filled(cells), cell -> cell.value() >= 5e8 * unit && cell.value() < 2.5e9 * unit));
    }

    /** Whether the cells are days written as numbers, such as 20200131. */
    static boolean isDates(List<SampledCell> cells) {
        return all(filled(cells), cell -> cell.text().matches("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])"));
    }

    /** Whether some text occurs in both columns. */
    static boolean overlap(List<SampledCell> one, List<SampledCell> other) {
        return !Collections.disjoint(new HashSet<>(texts(filled(one))), texts(filled(other)));
    }

    static List<SampledCell> filled(List<SampledCell> cells) {
        return cells.stream().filter(cell -> !cell.isMissing()).toList();
    }

    static boolean isDistinct(List<SampledCell> cells) {
        return new HashSet<>(texts(cells)).size() == cells.size();
    }

    /** Whether the cells are start, start + 1, start + 2 and so on. */
    static boolean isSequence(List<SampledCell> cells, int start) {
        return !cells.isEmpty()
                && IntStream.range(0, cells.size())
                        .allMatch(place -> cells.get(place).text().equals(Integer.toString(start + place)));
    }

    static boolean isSequence(List<SampledCell> cells) {
        return isSequence(cells, 0) || isSequence(cells, 1);
    }

    static boolean isAscending(List<SampledCell> cells) {
        return all(cells, cell -> cell.kind() == NumberParser.CellKind.INTEGER)
                && IntStream.range(1, cells.size())
                        .allMatch(place ->
                                cells.get(place - 1).value() < cells.get(place).value());
    }

    /** Whether there is at least one cell, and all cells pass the test. */
    static boolean all(List<SampledCell> cells, Predicate<SampledCell> test) {
        return !cells.isEmpty() && cells.stream().allMatch(test);
    }
}
