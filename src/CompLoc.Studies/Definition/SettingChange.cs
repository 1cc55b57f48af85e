using System.Text.Json.Nodes;

namespace CompLoc.Studies.Definition;

/// <summary>A setting, such as <c>limits.budget</c>, with its two values. Null is a key left out.</summary>
public sealed record SettingChange(string Key, string? Before, string? After)
{
    internal static IReadOnlyList<SettingChange> Between(StudyFile before, StudyFile after)
    {
        var first = Flatten(StudyFileWriter.Tree(before), "").ToDictionary();
        var second = Flatten(StudyFileWriter.Tree(after), "").ToDictionary();
        return
        [
            .. second.Keys.Union(first.Keys)
                .Select(key => new SettingChange(key, first.GetValueOrDefault(key), second.GetValueOrDefault(key)))
                .Where(change => change.Before != change.After),
        ];
    }

    private static IEnumerable<(string Key, string Value)> Flatten(JsonNode? node, string path) => node is JsonObject section
        ? section.SelectMany(entry => Flatten(entry.Value, path.Length == 0 ? entry.Key : $"{path}.{entry.Key}"))
        : [(path, Show(node))];

    private static string Show(JsonNode? node) => node switch
    {
        JsonArray list => string.Join(", ", list.Select(Show)),
        JsonObject section => string.Join(" ", section.Select(entry => Show(entry.Value))),
        _ => node?.ToString() ?? "",
    };
}
