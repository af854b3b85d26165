package org.topola.format.internal.graph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.MissingResourceException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.topola.format.internal.read.HeapCharge;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads GraphML and XGMML, with or without a namespace. The parser reads no DTD, resolves no entity and fetches nothing. */
public final class XmlGraphReader {
    private static final Pattern GRAPHML = Pattern.compile("<([\\w.-]{1,40}:)?graphml[\\s>/]");
    private static final Pattern ROOT = Pattern.compile("<([\\w.-]{1,40}:)?graph(ml)?[\\s>/]");
    private static final Pattern FIRST_ELEMENT = Pattern.compile("<\\w");
    private static final Pattern ENCODING = Pattern.compile("\\s*<\\?xml[^>]{0,100}encoding=['\"](\\w[\\w-]*)");

    private XmlGraphReader() {}

    public static boolean isGraphMl(String head) {
        return head.stripLeading().startsWith("<") && GRAPHML.matcher(head).find();
    }

    public static boolean isXgmml(String head) {
        Matcher first = FIRST_ELEMENT.matcher(head);
        return head.stripLeading().startsWith("<")
                && first.find()
                && ROOT.matcher(head).region(first.start(), head.length()).lookingAt();
    }

    public static ParseResult readGraphMl(InputFile input, ReadContext context) throws IOException {
        try (GraphBuilder graph = new GraphBuilder(context)) {
            parse(input, "GraphML", xml -> {
                GraphMlHandler handler = new GraphMlHandler(xml, graph, context);
                return () -> handler.handle(xml.getEventType());
            });
            return ParseResult.edges(graph.build(), "graphml");
        }
    }

    public static ParseResult readXgmml(InputFile input, ReadContext context) throws IOException {
        ItemGraph.Items items = visitor -> {
            XgmmlHandler handler = new XgmmlHandler(visitor, context);
            parse(input, "XGMML", xml -> () -> handler.handle(xml));
            return handler.graphAttributes();
        };
        LabelledMatrix graph = new ItemGraph(items, List.of(List.of("source", "target")), context).read();
        if (graph == null) {
            throw ParseErrors.emptyFile();
        }
        return ParseResult.edges(graph, "xgmml");
    }

    /** @param handlers gives, for the parser, what to run at each of its events */
    private static void parse(InputFile input, String format, Function<XMLStreamReader, Runnable> handlers)
            throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Prefixes are dropped by hand, so that one that was never declared does no harm.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        TextFile file = input.text();
        String head = file.head();
        if (head.contains("<!ENTITY")) {
            throw Code.UNREADABLE_FILE.because(
                    "The file declares XML entities, which are never resolved. Remove its DOCTYPE.");
        }
        try (TagLimitReader text = new TagLimitReader(file.reader(declaredCharset(head)), input.context())) {
            text.skip(charactersToSkip(head));
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            Runnable handler = handlers.apply(xml);
            while (xml.hasNext()) {
                xml.next();
                handler.run();
                text.sinceEvent = 0;
            }
        } catch (XMLStreamException e) {
            throw ParseErrors.damaged(format, e.getNestedException() == null ? e : e.getNestedException());
        } catch (MissingResourceException e) {
            // The JDK has no message for some errors inside a DOCTYPE.
            throw ParseErrors.damaged(format, "its DOCTYPE is broken");
        }
    }

    /** Counts the leading space and any DOCTYPE. After a DOCTYPE, the parser would drop entities silently. */
    private static int charactersToSkip(String head) {
        Matcher root = ROOT.matcher(head);
        return root.find() && head.lastIndexOf("<!DOCTYPE", root.start()) >= 0
                ? new String(head.substring(0, root.start()).getBytes(ISO_8859_1), UTF_8).length()
                : head.length() - head.stripLeading().length();
    }

    private static Charset declaredCharset(String head) {
        Matcher declared = ENCODING.matcher(head);
        boolean usable = declared.lookingAt()
                && !declared.group(1).matches("(?i)utf.*|iso-8859-1|(us-)?ascii")
                && Charset.isSupported(declared.group(1));
        return usable ? Charset.forName(declared.group(1)) : TextFile.WINDOWS_1252;
    }

    /** Limits how much of one tag or comment the XML parser buffers, and charges the arena for it. */
    private static final class TagLimitReader extends FilterReader {
        private final ReadContext context;
        private final HeapCharge memory;
        private long sinceEvent;
        private long longest;

        TagLimitReader(Reader in, ReadContext context) {
            super(in);
            this.context = context;
            this.memory = new HeapCharge(context.arena);
        }

        @Override
        public int read(char[] target, int offset, int count) throws IOException {
            sinceEvent += count;
            if (sinceEvent > context.limits.lineBytes()) {
                throw Code.INPUT_TOO_LARGE.because("A tag or comment is longer than the limit of "
                        + Wording.bytes(context.limits.lineBytes()) + ".");
            }
            memory.add(6 * Math.max(0, sinceEvent - longest));
            longest = Math.max(longest, sinceEvent);
            return super.read(target, offset, count);
        }

        @Override
        public void close() throws IOException {
            memory.close();
            super.close();
        }
    }
}
