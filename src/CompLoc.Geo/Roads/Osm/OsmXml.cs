using System.Xml;
using System.Xml.Serialization;
using OsmSharp;

namespace CompLoc.Geo.Roads.Osm;

/// <summary>Streams OpenStreetMap XML into OsmSharp's elements, from a reader that refuses document types and so all entities.</summary>
internal static class OsmXml
{
    private const int BatchSize = 4000;

    public static IEnumerable<OsmBatch> Read(Stream stream)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            MaxCharactersInDocument = InputLimits.UnzippedBytes,
        };
        using var reader = XmlReader.Create(stream, settings);
        if (reader.MoveToContent() != XmlNodeType.Element || reader.Name != "osm")
        {
            throw new InvalidDataException("Its outermost element is not <osm>.");
        }

        var batch = new OsmBatch();
        while (reader.Read())
        {
            if (reader.Depth > InputLimits.NestingDepth)
            {
                throw new InvalidDataException($"It is nested more than {InputLimits.NestingDepth} deep.");
            }

            if (reader is { NodeType: XmlNodeType.Element, Depth: 1 } && !IsDeleted(reader))
            {
                Add(reader, batch);
            }

            if (batch.Nodes.Count + batch.Ways.Count + batch.Relations.Count == BatchSize)
            {
                yield return batch;
                batch = new OsmBatch();
            }
        }

        yield return batch;
    }

    /// <summary>Editors keep what was deleted in the file, marked.</summary>
    private static bool IsDeleted(XmlReader reader) =>
        reader.GetAttribute("action") == "delete" || reader.GetAttribute("visible") == "false";

    private static void Add(XmlReader reader, OsmBatch batch)
    {
        switch (reader.Name)
        {
            case "node":
                var node = Parse<Node>(reader);
                batch.AddNode(node.Id!.Value, node.Longitude ?? double.NaN, node.Latitude ?? double.NaN, TagsOf(node));
                break;
            case "way":
                var way = Parse<Way>(reader);
                batch.Ways.Add(new OsmWay(way.Id!.Value, way.Nodes ?? [], TagsOf(way)));
                break;
            case "relation":
                var relation = Parse<Relation>(reader);
                var members = relation.Members?.Select(member => new OsmMember(member.Type, member.Id, member.Role ?? "")) ?? [];
                batch.Relations.Add(new OsmRelation(relation.Id!.Value, [.. members], TagsOf(relation)));
                break;
            case "remark":
                // Overpass closes a download that timed out with a remark, and the file is otherwise well formed.
                if (reader.Read() && reader.Value.Contains("runtime error", StringComparison.Ordinal))
                {
                    throw new InvalidDataException("The server that made it reported an error, so it is incomplete.");
                }

                break;
        }
    }

    private static T Parse<T>(XmlReader reader)
        where T : OsmGeo, IXmlSerializable, new()
    {
        var (name, line) = (reader.Name, ((IXmlLineInfo)reader).LineNumber);
        var element = new T();
        using var subtree = reader.ReadSubtree();
        subtree.Read();
        try
        {
            element.ReadXml(subtree);
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or ArgumentException or OverflowException)
        {
            throw new InvalidDataException($"The {name} on line {line} is malformed.", error);
        }

        // OsmSharp stops at a child that it does not know, and would lose the tags after it.
        if (subtree is { NodeType: XmlNodeType.Element, Depth: > 0 })
        {
            throw new InvalidDataException($"The {name} on line {line} holds <{subtree.Name}>, which a plain extract does not.");
        }

        return element.Id is null ? throw new InvalidDataException($"The {name} on line {line} has no id.") : element;
    }

    private static OsmTags TagsOf(OsmGeo element) => element.Tags is { Count: > 0 } tags
        ? new OsmTags([.. tags.SelectMany(tag => new[] { tag.Key ?? "", tag.Value ?? "" })])
        : OsmTags.None;
}
