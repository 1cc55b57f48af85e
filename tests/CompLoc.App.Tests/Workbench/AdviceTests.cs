using CompLoc.App.Workbench.Controls;

namespace CompLoc.App.Tests.Workbench;

public sealed class AdviceTests
{
    [Theory]
    [InlineData("Set `crs` (--crs) to EPSG:4326.", "Set “Coordinate system” to EPSG:4326.")]
    [InlineData("Name it in `fields`, as {\"demand\": \"COLUMN\"} (--field demand=COLUMN).", "Name it in the column choices.")]
    [InlineData("Name the column as `id` in its `fields`.", "Name the column as “Id” in its column choices.")]
    [InlineData("Change `to` in the matrix's `fields`.", "Change “To (site id)” in the matrix's column choices.")]
    [InlineData("No row passes `where`.", "No row passes the filter.")]
    [InlineData("The site 'Mall (--east)' has no `spatialReference`.", "The site 'Mall (--east)' has no `spatialReference`.")]
    public void Keys_become_controls_and_other_text_stays(string message, string shown) => Assert.Equal(shown, Advice.ForScreen(message));
}
