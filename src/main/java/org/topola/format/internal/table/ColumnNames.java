package org.topola.format.internal.table;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.topola.format.internal.graph.EdgeWeights;

/** The words by which headers name the ends of an edge. Names are compared in their normal form, {@code userid}. */
final class ColumnNames {
    private static final String SUFFIX = "(node|vertex|gene|protein)?(id|name|label|index|symbol)?";
    private static final String REGULATOR = "tf|transcriptionfactor|regulator|regulatory";
    static final String SOURCE =
            "(node)?(source|src|from|origin|sender|citing|bait|startid|" + REGULATOR + ")" + SUFFIX;
    static final String TARGET =
            "(node)?(target|tgt|trg|dst|dest|destination|to|receiver|recipient|cited|prey|endid)" + SUFFIX;

    /** RecBole ends each name with its type, as in {@code user_id:token}. */
    private static final String ID = "(id|idx|index|no|number|key|code|name|title)?(token)?";

    static final String USER =
            "uid|(user|customer|cust|reviewer|visitor|buyer|shopper|listener|reader|viewer|subscriber)s?" + ID;
    static final String ITEM = "iid|sku|isbn|(parent)?asin|stockcode|(item|movie|film|product|book|artist|song|track"
            + "|album|game|business|venue|poi|location|place|restaurant|article|news|video|anime|recipe|course|joke)s?"
            + ID;

    /** Users only if they stand beside an item, as they also have ties among themselves. */
    private static final String PERSON =
            "(member|client|account|session|student|learner|player|person|author|actor)s?" + ID;

    /** Kinds of node that are numbered apart, so that drug 1 is not disease 1. */
    private static final Pattern NUMBERED_KIND = Pattern.compile(
            "(drug|compound|disease|microbe|gene|protein|mirna|lncrna|circrna|author|paper|plant|pollinator)s?" + ID);

    /** Names that stand beside a user's but are no item: another person, or the row itself. */
    static final String NO_ITEM = ".*(user|customer|friend|follow|trust|contact|neighbo|peer|partner|other|member"
            + "|person|target|receiver|recipient|refer|invite|parent|mention|reply|rate[ed]).*|(to|row|rating|review|event|edge)?id";

    static final String NODE = "[iu]|(node|vertex|gene|protein|user|person|bin).*";
    static final String NODE_ID = "(?!.*(tax|organism))(id[1a]|.*(node|gene|protein)[1a]?id.*|.*(interactor|entrez).*)";

    static final String TIME = "t|ts|year|timeset|.*timestamp.*|(created|updated)(at|utc)?"
            + "|(unix|review|unixreview|rating|event|creation|start|end|first|last)?(time|date|datetime)"
            + "|day|month|(pub|publication|release|start|end)(year|date)|(first|last)seen";

    /** How a source's name may begin, each with how its target's then does, as in from_station and to_station. */
    private static final List<String> ROLE_PREFIXES = List.of(
            "source target",
            "source destination",
            "src dst",
            "from to",
            "start end",
            "origin destination",
            "origin dest",
            "citing cited",
            "pre post",
            "follower followed",
            "x y");

    /** What follows such a beginning in the name of a column that is no end. */
    private static final String NO_NODE = "|" + TIME + "|type|kind|lat.*|lon.*|pos.*|count|score|test|value";

    private static final Pattern DIRECTED_SOURCE =
            Pattern.compile("(" + REGULATOR + "|sender|follower|kinase)" + SUFFIX + "|citing.*");
    private static final Set<String> PAIRS = Set.of(
            "i j",
            "u v",
            "row col",
            "row column",
            "head tail",
            "tail head",
            "start end",
            "ego alter",
            "parent child",
            "follower followee");
    private static final Pattern KIND_OF_NODE = Pattern.compile(
            "(node|gene|protein|drug|disease|target|compound|mirna|lncrna|circrna|microbe|user|item|movie|product|tf"
                    + "|author|paper|actor|plant|pollinator|species|regulator|kinase|substrate|ligand|receptor|person|name)s?(id|name|symbol)?");

    /** A 1 or an A that ends the name, stands before a suffix, or is a word of its own. */
    private static final Pattern FIRST_MARK = Pattern.compile(
            "(?<=.)(?:(?i:[1a])(?=[^\\p{L}\\p{N}]*+(?i:id|name|symbol)?\\W*+$)|(?<![\\p{Lu}\\d])[1A](?![\\p{L}\\d]))"
                    + "|(?<![\\p{L}\\d])(?i:a)(?=[_ .]\\p{L})");

    private ColumnNames() {}

    /** The first of the normalized names that matches, or -1. */
    static int find(List<String> names, String regex) {
        Pattern pattern = Pattern.compile(regex);
        return IntStream.range(0, names.size())
                .filter(column -> pattern.matcher(names.get(column)).matches())
                .findFirst()
                .orElse(-1);
    }

    /** Whether a source of this name acts on its target, as a transcription factor does. */
    static boolean statesDirection(String source) {
        return DIRECTED_SOURCE.matcher(EdgeWeights.normalize(source)).matches();
    }

    /** The column that is named like this one but for its role, such as {@code tostation}, or -1. */
    static int counterpart(String name, List<String> names) {
        return ROLE_PREFIXES.stream()
                .map(roles -> roles.split(" ", 2))
                .filter(roles -> name.startsWith(roles[0])
                        && !name.substring(roles[0].length()).matches(NO_NODE))
                .mapToInt(roles -> names.indexOf(roles[1] + name.substring(roles[0].length())))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** Whether two neighbouring columns are named as a pair, such as i and j, or drug and disease. */
    static boolean arePair(String one, String other) {
        return PAIRS.contains(one + " " + other)
                || arePersonAndItem(one, other)
                || (KIND_OF_NODE.matcher(one).matches()
                        && KIND_OF_NODE.matcher(other).matches());
    }

    static boolean arePersonAndItem(String one, String other) {
        return (one.matches(PERSON) && other.matches(ITEM)) || (one.matches(ITEM) && other.matches(PERSON));
    }

    static boolean areNumberedApart(String one, String other) {
        Matcher first = NUMBERED_KIND.matcher(one);
        Matcher second = NUMBERED_KIND.matcher(other);
        return first.matches() && second.matches() && !first.group(1).equals(second.group(1));
    }

    /**
     * The column that is named like this one, but with a 2 or a B for its 1 or A. It is -1 if there is none, or if a 3
     * or a C shows that the columns are a series.
     *
     * @param name as the header spells it
     * @param names normalized
     */
    static int twin(String name, List<String> names) {
        if (name.chars().noneMatch(Character::isLetter)) {
            return -1;
        }
        return FIRST_MARK
                .matcher(name)
                .results()
                .mapToInt(mark -> {
                    IntFunction<String> later = steps -> EdgeWeights.normalize(name.substring(0, mark.start())
                            + (char) (name.charAt(mark.start()) + steps)
                            + name.substring(mark.end()));
                    return names.contains(later.apply(2)) ? -1 : names.indexOf(later.apply(1));
                })
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }
}
