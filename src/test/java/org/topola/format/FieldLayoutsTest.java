package org.topola.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** Other files of the kinds in {@link FieldFilesTest}. {@code ¶} ends a line and {@code →} is a tab. */
class FieldLayoutsTest extends Fixtures {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            ends apart § gene_a,entrez_a,gene_b,entrez_b,corr¶a,1,b,2,0.5 § § a,b: 0 0.5 / 0.5 0 § 'gene_b'
            the mark inside the name § kind,Interactor 1 (symbol),Interactor 2 (symbol)¶y2h,a,b § § a,b: 0 1 / 1 0 §
            the mark first § a_name,note,b_name¶x,seen,y § § x,y: 0 1 / 1 0 §
            numbered ends behind an id § interaction_id,node1,node2,w¶7,1,2,3¶8,2,3,4 § § 1,2,3: 0 3 0 / 3 0 4 / 0 4 0 §
            pairs of samples § ctrl_1,drug_1,ctrl_2,drug_2¶1,2,3,4¶3,4,1,2 § § - x ctrl_1,drug_1,ctrl_2,drug_2: 1 2 3 4 / 3 4 1 2 §
            ids as pandas writes them beside a gap § GeneA,GeneB,SymbolA,SymbolB¶7.0,8.0,a,b § § 7,8: 0 1 / 1 0 §
            a source of the data § drug,target,source¶x,p,DrugBank¶y,p,TTD § § x,p,y: 0 1 0 / 1 0 1 / 0 1 0 §
            BioPlex's baits § Bait GeneID→Bait Symbol→Prey GeneID→Prey Symbol→p(Wrong)→p(Interaction)¶1→a→2→b→0.01→0.9 § § 1,2: 0 0.9 / 0.9 0 §
            BioGRID lists a pair both ways § INTERACTOR_A→INTERACTOR_B→OFFICIAL_SYMBOL_A→OFFICIAL_SYMBOL_B→EXPERIMENTAL_SYSTEM¶Y1→Y2→a→b→x¶Y2→Y1→b→a→y¶Y2→Y3→b→c→y § § a,b,c: 0 2 0 / 2 0 1 / 0 1 0 § added up
            MITAB without a header § u:a→u:b→-→-→-→-→psi-mi:"MI:0018"(y2h)→-→-→-→-→-→-→-→author score:9|intact-miscore:0.5¶u:b→u:a→-→-→-→-→psi-mi:"MI:0018"(y2h)→-→-→-→-→-→-→-→intact-miscore:0.5¶u:b→u:a→-→-→-→-→-→-→-→-→-→-→-→-→intact-miscore:0.5¶u:a→-→-→-→-→-→-→-→-→-→-→-→-→-→intact-miscore:0.5 § § u:a,u:b: 0 0.5 / 0.5 0 § left out: 1
            MITAB without scores § u:a→u:b→-→-→-→-→MI:0018→-→-→-→-→-→-→-→- § § u:a,u:b: 0 1 / 1 0 § missing in 1 of 1
            Cytoscape without weights § "SUID","EdgeBetweenness","name"¶"8","4.0","a (1) (pp) b c" § § a (1),b c: 0 1 / 1 0 §
            by content, behind an id § e1,a,b,0.5¶e2,b,c,2 § § a,b,c: 0 0.5 0 / 0.5 0 2 / 0 2 0 § numbered 2
            by content, under a header § left,family,right,strength¶a,f,b,2¶b,g,c,3 § § a,b,c: 0 2 0 / 2 0 3 / 0 3 0 §
            by content, behind a time § 1353303380 1 2¶1353303400 2 3¶1353303420 1 3¶1353303440 1 3 § § 1,2,3: 0 1 2 / 1 0 1 / 2 1 0 §
            chosen by name § k,p,q¶x,a,b § source=q&target=p&directed=true § b,a: 0 1 / 0 0 §
            chosen by number § 0.5 7 x 8 § source=2&target=4&weight=1 § 7,8: 0 0.5 / 0.5 0 §
            one chosen § from,to,also¶a,b,c § target=also § a,c: 0 1 / 1 0 §
            chosen in an array § [[9, 1, 2, 0.5]] § source=2&target=3&weight=4 § 1,2: 0 0.5 / 0.5 0 §
            chosen where there are no columns § *Vertices 2¶*Edges¶1 2 § source=1 § 1,2: 0 1 / 1 0 § no effect
            placeholders § from,to¶a,b¶a,NA¶-,b¶,b¶"-",a¶"","a" § § a,b: 0 1 / 1 0 § left out: 5
            placeholders among numbers § node1,node2¶1,2¶2,-¶2,3¶1,3 § § 1,2,3: 0 1 1 / 1 0 1 / 1 1 0 § left out: 1
            a name like a placeholder § from,to¶"NA",b § § NA,b: 0 1 / 1 0 §
            Namibia § from,to¶ZA,NA § § ZA,NA: 0 1 / 1 0 §
            roles before a shared word § trip_id,from_station_id,to_station_id,weight¶9,1,2,3 § § 1,2: 0 3 / 3 0 §
            PrimeKG § relation,x_index,x_name,y_index,y_name¶ppi,1,a,2,b § § 1,2: 0 1 / 1 0 §
            roles of measurements § x_min,y_min,start_x,end_x¶1,2,3,4¶3,4,1,2 § § - x x_min,y_min,start_x,end_x: 1 2 3 4 / 3 4 1 2 §
            triples § head→relation→tail¶a→binds→b § § a,b: 0 1 / 1 0 §
            HIPPIE, sorted by a hub § a→7→b→8→0.5→x¶a→7→c→9→0.25→y § § a,b,c: 0 0.5 0.25 / 0.5 0 0 / 0.25 0 0 §
            semicolons in notes § a,7,b,8,0.5,"y2h,ms;pmids:1"¶b,8,c,9,2,ms;pmids:2 § § a,b,c: 0 0.5 0 / 0.5 0 2 / 0 2 0 §
            behind a weight § 0.5,a,b¶0.25,a,c § § a,b,c: 0 0.5 0.25 / 0.5 0 0 / 0.25 0 0 §
            MITAB with bare scores § u:a→u:b→-→-→-→-→MI:0018→-→-→-→-→-→-→-→0.5 § § u:a,u:b: 0 0.5 / 0.5 0 §
            """)
    void findsTheEnds(String kind, String text, String options, String expected, String warning) {
        check(kind, text, options, expected, warning);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            one flag § gene1,gene2,validated¶a,b,1¶b,c,0 § § a,b,c: 0 1 0 / 1 0 1 / 0 1 0 § not set in 1 of 2
            a flag before a confidence § from,to,known,confidence¶a,b,FALSE,0.5 § § a,b: 0 0.5 / 0.5 0 §
            flags without a header § a b 0 1¶b c 1 0 § § a,b,c: 0 1 0 / 1 0 1 / 0 1 0 § flag
            a flag that is asked for § gene1,gene2,validated¶a,b,1¶b,c,0 § weight=validated § a,b,c: 0 1 0 / 1 0 0 / 0 0 0 § left out: 1 of 2
            an adjacency in long form § from,to,connected¶a,b,1¶b,c,0 § § a,b,c: 0 1 0 / 1 0 0 / 0 0 0 § left out: 1 of 2
            a score that is mostly missing § from,to,score¶a,b,¶b,c,2¶a,c,NA § § a,b,c: 0 1 1 / 1 0 1 / 1 1 0 § missing in 2 of 3
            milliseconds § a b 1700000000000¶b c 1700000000500 § § a,b,c: 0 1 0 / 1 0 1 / 0 1 0 § counts 1
            an id § from,to,paper_id¶a,b,77 § § a,b: 0 1 / 1 0 § counts 1
            thousands among whole numbers § a→b→1,200¶b→c→850 § § a,b,c: 0 1200 0 / 1200 0 850 / 0 850 0 § thousands
            thousands in a table § ;a;b¶a;0;1,200¶b;1,200;35 § § a,b: 0 1200 / 1200 35 § thousands
            decimals among small numbers § a;b;1,125¶b;c;2 § § a,b,c: 0 1.125 0 / 1.125 0 2 / 0 2 0 § decimal commas
            an infinite loop § a,a,Inf¶a,b,2 § § a,b: 0 2 / 2 0 § diagonal
            an infinite diagonal in JSON § [[Infinity, 1], [2, -Infinity]] § § 0 1 / 2 0 § 2 in all
            a p-value § gene1,gene2,pvalue,correlation¶a,b,0.01,0.5 § § a,b: 0 0.5 / 0.5 0 §
            days as numbers § a,b,20200131¶b,c,20200201 § § a,b,c: 0 1 0 / 1 0 1 / 0 1 0 § counts 1
            a named time § from,to,start_time¶a,b,20 § § a,b: 0 1 / 1 0 § counts 1
            mostly missing, without a header § a,b,2¶b,c,NA¶a,c,NA § § a,b,c: 0 1 1 / 1 0 1 / 1 1 0 § missing in 2 of 3
            an attribute that most edges lack § graph [ edge [ source 1 target 2 score 9 ] edge [ source 2 target 3 ] edge [ source 1 target 3 ] ] § § 1,2,3: 0 1 1 / 1 0 1 / 1 1 0 § missing in 2 of 3
            a weight that most edges lack § 1 2 {'weight': 9}¶2 3 {}¶1 3 {} § § 1,2,3: 0 9 1 / 9 0 1 / 1 1 0 § count 1: 2 of 3
            an infinite loop in a graph § {"links": [{"source": 1, "target": 1, "weight": Infinity}, {"source": 1, "target": 2, "weight": 2}]} § § 1,2: 0 2 / 2 0 § diagonal
            """)
    void findsTheWeight(String kind, String text, String options, String expected, String warning) {
        check(kind, text, options, expected, warning);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            items first § item_id,user_id,rating¶1,2,5¶2,2,3 § § 2 x 1,2: 5 3 § bipartite=false
            Book-Crossing § "User-ID";"ISBN";"Book-Rating"¶"1";"034545104X";"5" § § 1 x 034545104X: 5 §
            Yelp § review_id,user_id,business_id,date,stars¶r,u,b,2020-01-01,4 § § u x b: 4 §
            RecBole § user_id:token→item_id:token→rating:float→timestamp:float¶1→2→3→881250949 § § 1 x 2: 3 §
            an unlisted item first § beer,user,rating¶1,1,3¶2,1,4 § § 1 x 1,2: 3 4 §
            an unlisted item, unrated § userID,tagID¶1,1¶1,2 § § 1 x 1,2: 1 1 §
            friends § userID,friendID¶1,2¶1,3¶2,3 § § 1,2,3: 0 1 1 / 1 0 1 / 1 1 0 §
            users' features § user_id,group_id,age,height¶1,1,30,1.5¶2,1,40,1.75 § § - x user_id,group_id,age,height: 1 1 30 1.5 / 2 1 40 1.75 §
            words that are counted § doc,the,customer,product¶d,9,1,2¶e,8,1,3 § § d,e x the,customer,product: 9 1 2 / 8 1 3 §
            colons without times § 1::1::4.5¶1::2::3 § § 1 x 1,2: 4.5 3 §
            colons between names § Ann Lee::Big, Bad (1995)::4¶Ann Lee::Up::3 § § Ann Lee x Big, Bad (1995),Up: 4 3 §
            colons inside names § std::map std::pair¶std::pair std::less § § std::map,std::pair,std::less: 0 1 0 / 1 0 1 / 0 1 0 §
            initials § u,i,r¶1,1,4¶1,2,5 § § 1 x 1,2: 4 5 §
            colons, overruled § 1::2::4 § bipartite=false § 1,2: 0 4 / 4 0 §
            Amazon § A1,B01,5.0,1341100800¶A2,B01,4.0,1341100900 § § A1,A2 x B01: 5 / 4 §
            members beside an item § member_id,recipe_id,date,rating¶1,1,2020-01-01,4¶1,2,2020-01-02,5 § § 1 x 1,2: 4 5 §
            any two columns that are rated § critic,wine,rating¶1,1,4¶1,2,5 § § 1 x 1,2: 4 5 §
            traders who rate each other § source,target,rating¶1,2,4¶2,1,5 § § 1,2: 0 4 / 5 0 §
            members among themselves § member_id,mentor_id¶1,2¶2,3¶1,3 § § 1,2,3: 0 1 1 / 1 0 1 / 1 1 0 §
            kinds that are numbered apart § drug_id,disease_id¶1,1¶1,2¶2,2 § § 1,2: 1 1 / 0 1 § bipartite=false
            """)
    void tellsUsersFromItems(String kind, String text, String options, String expected, String warning) {
        check(kind, text, options, expected, warning);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            BEDPE § chr2→0→5→chr2→5→9→n1→3→+→-¶chr10→0→5→chr2→0→5→n2→4→+→+ § § chr2:0-5,chr2:5-9,chr10:0-5: 0 3 4 / 3 0 0 / 4 0 0 § genomic
            BEDPE with numbered names § chr1→0→5→chr1→5→9→1→3→.→. § § chr1:0-5,chr1:5-9: 0 3 / 3 0 §
            HiCCUPS § #chr1→x1→x2→chr2→y1→y2→name→score→color→observed¶# version 2¶X→0→5→X→5→9→.→.→0,255,255→7.0 § § X:0-5,X:5-9: 0 7 / 7 0 § observed
            Cooler's balanced counts § chrom1,start1,end1,chrom2,start2,end2,count,balanced¶1,0,5,1,5,9,3,0.25 § weight=balanced § 1:0-5,1:5-9: 0 0.25 / 0.25 0 §
            positions with separators § chr1→0→10,000→chr1→10,000→20,000→3 § § chr1:0-10000,chr1:10000-20000: 0 3 / 3 0 §
            both triangles § chr1 0 5 chr1 5 9 3¶chr1 5 9 chr1 0 5 3 § § chr1:0-5,chr1:5-9: 0 3 / 3 0 §
            WashU's longrange § chr1→0→5→chr1:5-9,3¶chr1→5→9→chr1:0-5,3 § § chr1:0-5,chr1:5-9: 0 3 / 3 0 §
            FitHiC § 1→15000→1→35000→23¶1→5000→1→15000→12 § § 1:5000,1:15000,1:35000: 0 12 0 / 12 0 23 / 0 23 0 §
            TopDom under a header § chr,from,to,V1,V2¶chr1,0,5,1,2¶chr1,5,9,2,0 § § chr1:0-5,chr1:5-9: 1 2 / 2 0 § bins
            TopDom with ids and numbered chromosomes § 1 7 0 1000 1 2¶2 7 1000 2000 2 0 § § 7:0-1000,7:1000-2000: 1 2 / 2 0 §
            bins by samples § chrom,start,end,x¶chr1,0,5,1¶chr1,5,9,2 § § chr1:0-5,chr1:5-9 x x: 1 / 2 §
            HOMER from HiCExplorer § HiCMatrix (directory=.)→Regions→c-0→c-5→¶c-0→c-0→1→2¶c-5→c-5→2→0 § § c-0,c-5: 1 2 / 2 0 § 'Regions'
            bins with their own columns § seqnames1,start1,end1,strand1,bin1,weight1,seqnames2,start2,end2,strand2,bin2,weight2,count¶X,0,5,*,1,0.1,X,5,9,*,2,0.2,3 § § X:0-5,X:5-9: 0 3 / 3 0 §
            one chromosome for both ends § 22→0→0→7¶22→0→5000→3 § § 22:0,22:5000: 7 3 / 3 0 § genomic
            bedGraph § chr1→0→5000→7¶chr1→5000→15000→3 § § chr1:0-5000,chr1:5000-15000 x -: 7 / 3 §
            TopDom under pandas' numbers § 0,1,2,3,4¶chr1,0,5,1,2¶chr1,5,9,2,0 § § chr1:0-5,chr1:5-9: 1 2 / 2 0 §
            """)
    void readsGenomicBins(String kind, String text, String options, String expected, String warning) {
        check(kind, text, options, expected, warning);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            labels at the end § a,b,node¶0,1,a¶2,0,b § § a,b: 0 1 / 2 0 § named by the column 'node'
            labels at the end, no header § 0,1.5,0,a¶2.5,0,0,b¶0,0,1,c § § a,b,c: 0 1.5 0 / 2.5 0 0 / 0 0 1 § numbered 4
            classes at the end § x,y,class¶0.5,1,u¶2,0,u¶1,1,v § § - x x,y: 0.5 1 / 2 0 / 1 1 § left out: 'class'
            notes on some rows § ,a,b,note,by¶a,0,1,,¶b,2,0,odd,me § § a,b: 0 1 / 2 0 § 'note', 'by'
            notes under R's short header § "a" "b" "note"¶"a" 0 1 "x"¶"b" 2 0 "y" § § a,b: 0 1 / 2 0 § 'note'
            a description § id,about,x,y,z¶a,one,1,2,3¶b,two,4,5,6 § format=table § a,b x x,y,z: 1 2 3 / 4 5 6 § 'about'
            a space in quotes § "a ",b¶a,c § § a,b,c: 0 1 1 / 1 0 0 / 1 0 0 § read as one
            a space in our own download § id,source,target,weight¶0-1,"a ",a,2 § § a ,a: 0 2 / 2 0 §
            two forms on two axes § ,\u00e9,b¶e\u0301,0,1¶b,2,0 § § \u00e9,b: 0 1 / 2 0 § Unicode
            a regulator § regulatoryGene,targetGene,weight¶a,b,2 § § a,b: 0 2 / 0 0 § directed=false
            a stated direction, overruled § # Directed graph: x¶1 2¶2 3¶1 3 § directed=false § 1,2,3: 0 1 1 / 1 0 1 / 1 1 0 §
            SNAP's undirected § # Undirected graph: x¶1 2¶2 1¶2 3 § § 1,2,3: 0 2 0 / 2 0 1 / 0 1 0 § undirected
            a space in our own CSV § "source",target,weight¶"a ",a,2 § § a ,a: 0 2 / 2 0 §
            a space in an undeclared end § {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a ", "target": "b"}]} § § a,b: 0 1 / 1 0 § read as one
            OmniPath's direction § source,target,is_directed¶a,b,1¶b,c,0 § § a,b,c: 0 1 0 / 0 0 1 / 0 1 0 §
            the regulator second § gene,regulator¶b,a § § a,b: 0 1 / 0 0 § directed=false
            kinases § kinase,substrate¶a,b § § a,b: 0 1 / 0 0 § directed=false
            the cited first § cited_paper_id,citing_paper_id¶1,2¶1,3¶2,3 § § 1,2,3: 0 0 0 / 1 0 0 / 1 1 0 § directed=false
            """)
    void keepsLabels(String kind, String text, String options, String expected, String warning) {
        check(kind, text, options, expected, warning);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            records § [{"gene1": "a", "gene2": "b", "w": 2}, {"gene2": "c", "gene1": null}] § § a,b: 0 2 / 2 0 § left out: 1
            records of a matrix § [{"a": 0, "b": 1}, {"a": 2, "b": 0}] § § a,b: 0 1 / 2 0 §
            records of ratings § [{"userId": 1, "movieId": 2, "rating": 4}] § § 1 x 2: 4 §
            columns § {"source": {"3": "a", "5": "b"}, "target": {"5": "c", "3": "b"}, "weight": {"3": 2, "5": 3}} § § a,b,c: 0 2 0 / 2 0 3 / 0 3 0 §
            columns of numbers § {"source": {"0": 1}, "target": {"0": 2}} § § 1,2: 0 1 / 1 0 §
            columns of a matrix § {"a": {"a": 0, "b": 2}, "b": {"a": 1, "b": 0}} § § a,b: 0 1 / 2 0 § transpose=true
            columns without labels § {"0": {"0": 0, "1": 2}, "1": {"0": 1, "1": 0}} § § 0 1 / 2 0 §
            columns as lists § {"from": ["a"], "to": ["b"]} § § a,b: 0 1 / 1 0 §
            index § {"0": {"source": 1, "target": 2, "weight": 0.5}} § § 1,2: 0 0.5 / 0.5 0 §
            values § [["a", "b", 2], ["b", "c", 3]] § § a,b,c: 0 2 0 / 2 0 3 / 0 3 0 §
            values of numbers § [[1, 2, 2], [2, 3, 3]] § format=edges § 1,2,3: 0 2 0 / 2 0 3 / 0 3 0 §
            table § {"schema": {"fields": [{"name": "index"}], "primaryKey": ["index"]}, "data": [{"index": "a", "a": 0, "b": 1}, {"index": "b", "a": 2, "b": 0}]} § § a,b: 0 1 / 2 0 §
            a table of edges § {"schema": {"fields": []}, "data": [{"index": 0, "source": "a", "target": "b", "weight": 2}]} § § a,b: 0 2 / 2 0 §
            split, of a matrix § {"columns": ["a", "b"], "index": ["a", "b"], "data": [[0, 1], [2, 0]]} § § a,b: 0 1 / 2 0 §
            split, filtered § {"columns": ["user", "item"], "index": [4, 9], "data": [[1, 1], [1, 2]]} § § 1 x 1,2: 1 1 §
            lines § {"reviewerID": "u", "asin": "b", "helpful": [0, 0], "text": "x", "overall": 4.0}¶{"reviewerID": "v", "asin": "b", "overall": 2.0} § § u,v x b: 4 / 2 §
            one line § {"source": "a", "target": "b"} § § a,b: 0 1 / 1 0 §
            chosen members § [{"p": "a", "n": 1, "q": "b"}] § source=p&target=q § a,b: 0 1 / 1 0 §
            BioGRID's API § {"103": {"BIOGRID_INTERACTION_ID": 103, "OFFICIAL_SYMBOL_A": "a", "OFFICIAL_SYMBOL_B": "b", "QUANTITATION": "-"}} § § a,b: 0 1 / 1 0 §
            NetworkX's dictionaries § {"a": {"b": {"weight": 2}}, "b": {"a": {"weight": 2}}, "c": {}} § § a,b,c: 0 2 0 / 2 0 0 / 0 0 0 §
            lists of neighbours § {"a": ["b"], "b": ["a"]} § § a,b: 0 1 / 1 0 §
            pairs under a name § {"edges": [[1, 2], [2, 3], [3, 1]]} § § 1,2,3: 0 1 1 / 1 0 1 / 1 1 0 §
            vis.js § {"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2}, {"from": 1}]} § § a,b: 0 1 / 1 0 § only one end
            comments § // made by hand¶/* in May */ [ # rows¶[0, 1], [2, 0]] § § 0 1 / 2 0 §
            CX § [{"numberVerification": [{"longNumber": 281474976710655}]}, {"edgeAttributes": [{"po": 5, "n": "score", "v": "0.5", "d": "double"}]}, {"edges": [{"@id": 5, "s": 1, "t": 0, "i": "pp"}]}, {"nodes": [{"@id": 0, "n": "a"}]}, {"nodes": [{"@id": 1, "n": "b"}]}] § § a,b: 0 0.5 / 0.5 0 § 'score'
            CX2's aliases and defaults § [{"CXVersion": "2.0"}, {"attributeDeclarations": [{"nodes": {"name": {"a": "n", "d": "string"}}, "edges": {"weight": {"a": "s", "d": "double", "v": 7}}}]}, {"nodes": [{"id": 0, "v": {"n": "a"}}, {"id": 1, "v": {"n": "b"}}]}, {"edges": [{"s": 0, "t": 1, "v": {"s": 2}}, {"s": 1, "t": 1}]}] § § a,b: 0 2 / 2 7 §
            XGMML § <graph directed="1"><att name="name" value="net"/><node id="1" label="a"><graphics><att name="name" value="x"/></graphics></node><node id="2" label="b"><att><graph><node xlink:href="#1"/></graph></att></node><edge source="1" target="2" weight="3"><att name="source" value="HPRD"/></edge></graph> § § a,b: 0 3 / 0 0 §
            records with another name for the weight § [{"source": "a", "target": "b", "corr": 0.5}] § § a,b: 0 0.5 / 0.5 0 §
            numbered columns § {"0": {"0": "a", "1": "b", "2": "a"}, "1": {"0": "b", "1": "c", "2": "c"}} § § a,b,c: 0 1 1 / 1 0 1 / 1 1 0 §
            a table with numbered columns § {"schema": {}, "data": [{"index": 0, "0": "a", "1": "b"}, {"index": 1, "0": "a", "1": "c"}]} § § a,b,c: 0 1 1 / 1 0 0 / 1 0 0 §
            lines of arrays § ["a", "b", 2]¶["b", "c", 3] § § a,b,c: 0 2 0 / 2 0 3 / 0 3 0 §
            a direction beside the edges § {"directed": true, "edges": [{"from": "a", "to": "b", "metadata": {"weight": 2}}]} § § a,b: 0 2 / 0 0 §
            CX's names and directions § [{"nodeAttributes": [{"po": 0, "n": "name", "v": "a"}]}, {"nodes": [{"@id": 0}, {"@id": 1, "n": "b"}]}, {"edges": [{"@id": 0, "s": 0, "t": 1}]}, {"edgeAttributes": [{"po": 0, "n": "directed", "v": "true", "d": "boolean"}]}] § § a,b: 0 1 / 0 0 §
            CX2 without declarations § [{"CXVersion": "2.0"}, {"edges": [{"id": 0, "s": 0, "t": 1, "v": {"weight": 2}}]}] § § 0,1: 0 2 / 2 0 §
            """)
    void readsJsonAndXgmml(String kind, String text, String options, String expected, String warning) {
        check(kind, text, options, expected, warning);
    }

    private void check(String kind, String text, String options, String expected, String warning) {
        Reading reading =
                read(text.replace('¶', '\n').replace('→', '\t'), options == null ? new String[0] : options.split("&"));

        assertThat(show(reading)).as(kind).isEqualTo(expected);
        if (warning != null) {
            assertThat(reading.warnings()).as(kind).anyMatch(given -> given.contains(warning));
        }
    }

    @Test
    void aGuessedWeightIsJudgedByAllItsRows() {
        String header = "from,to,reads\n";
        assertThat(show(read(header + "a,b,2\n".repeat(300) + "b,c,\n".repeat(301), "directed=true")))
                .isEqualTo("a,b,c: 0 300 0 / 0 0 301 / 0 0 0");
        assertThat(show(read(header + "a,b,0\na,b,1\n".repeat(150) + "b,c,7\n", "directed=true")))
                .isEqualTo("a,b,c: 0 150 0 / 0 0 7 / 0 0 0");
    }

    @Test
    void thousandsMayComeLongAfterSmallCounts() {
        assertThat(show(read("a\tb\t2\n".repeat(300) + "b\tc\t1,200\n")))
                .isEqualTo("a,b,c: 0 600 0 / 600 0 1200 / 0 1200 0");
    }

    @Test
    void secondsSinceTheFirstEdgeAreNoWeights() {
        String log = IntStream.range(0, 60)
                .mapToObj(edge -> "1 2 " + 37 * edge + "\n")
                .collect(Collectors.joining());

        assertThat(show(read(log))).isEqualTo("1,2: 0 60 / 60 0");
    }

    @Test
    void aNoteIsFoundBehindManyValues() {
        String header = IntStream.range(0, 200).mapToObj(node -> ",n" + node).collect(Collectors.joining()) + ",note\n";
        String rows = IntStream.range(0, 200)
                .mapToObj(node -> "n" + node + ",1".repeat(200) + ",ok\n")
                .collect(Collectors.joining());

        Reading reading = read(header + rows);

        assertThat(reading.network().columnLabels().size()).isEqualTo(200);
        assertThat(reading.network().twoMode()).isFalse();
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("left out: numbered 202"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,about,x,y,z\na,one,1,2,3\nb,two,4,5,6\n",
                "1 2 0.5 x\n1 3 0.25 y\n2 3 1 x\n3 1 1 y\n",
                "a,one,1,u,3\nb,two,4,v,6\n"
            })
    void everyOptionThatIsOfferedWorks(String text) {
        ProblemException problem = catchThrowableOfType(ProblemException.class, () -> read(text));

        assertThat(problem.code()).isEqualTo(Code.AMBIGUOUS_FILE);
        assertThat((List<?>) problem.facts().get("options")).isNotEmpty().allSatisfy(option -> {
            Object format = ((Map<?, ?>) option).get("format");
            assertThat(problem.detail()).contains("format=" + format);
            assertThat(read(text, "format=" + format).format()).isEqualTo(format);
        });
    }

    @Test
    void spoiltBinsAreRefusedAndNotReadAsSomethingElse() {
        String row = "chr1,0,5,chr1,5,9,3\n";
        assertRefused(Code.UNREADABLE_FILE, "line 3, column 2", () -> read(row + row + "chr1,NA,5,chr1,5,9,3\n"));
        assertRefused(Code.UNREADABLE_FILE, "no position", () -> read(row + row + "chr1,inf,5,chr1,5,9,3\n"));
        assertRefused(
                Code.UNREADABLE_FILE,
                "genomic bins",
                () -> read("start1,end1,chrom1,start2,end2,chrom2\n0,5,X,5,9,X\n"));
        assertRefused(Code.UNREADABLE_FILE, "genomic bins", () -> read("0 chr1 500 0 0 chr1 900 1 3\n".repeat(2)));
    }

    @Test
    void refusesOptionsThatCannotApply() {
        assertRefused(Code.INVALID_PARAMETER, "one of 'p', 'q'", () -> read("p,q\na,b\n", "source=r"));
        assertRefused(Code.INVALID_PARAMETER, "from 1 to 2", () -> read("a,b\n", "target=3"));
        assertRefused(Code.INVALID_PARAMETER, "same column", () -> read("a,b\n", "source=1", "target=1"));
        assertRefused(Code.INVALID_PARAMETER, "format=table", () -> read("a,b\n", "source=1", "format=table"));
        assertRefused(Code.INVALID_PARAMETER, "character set", () -> read("a,b\n", "encoding=runes"));
        assertRefused(Code.UNREADABLE_FILE, "'encoding'", () -> read("a,\u00e9\n", "encoding=ascii"));
        assertRefused(Code.UNREADABLE_FILE, "infinite", () -> read("Inf,0.5,1\n0.5,1,1\n"));
    }

    @ParameterizedTest
    @CsvSource({"shift_jis, 表ソ", "windows-1251, Київ", "latin1, é", "utf-16, é"})
    void readsTheEncodingThatIsSet(String encoding, String name) {
        for (String text : List.of("from,to\n%s,b\n", "[{\"source\": \"%s\", \"target\": \"b\"}]")) {
            assertThat(show(read(text.formatted(name).getBytes(Charset.forName(encoding)), "encoding=" + encoding)))
                    .isEqualTo(name + ",b: 0 1 / 1 0");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zürich,Genève~\n", "[{\"source\": \"Zürich\", \"target\": \"Genève~\"}]"})
    void aStrayByteSpoilsNothingAroundIt(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        bytes[text.substring(0, text.indexOf('~')).getBytes(UTF_8).length] = (byte) 0xe9;

        Reading reading = read(bytes);

        assertThat(show(reading)).isEqualTo("Zürich,Genèveé: 0 1 / 1 0");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("'encoding'"));
    }
}
