namespace CompLoc.Core.Plans;

public enum Objective
{
    Cost,
    Idle,
    Share,
    Served,
    Wait,
    Spend,
}
